//! The Chinese names of LOM's elements and tokens.
//!
//! A name is the import format's where it has one. Otherwise it is from the Chinese edition of the
//! data model.

use crate::model;

/// The number and the name of each element.
const ELEMENTS: &[(&str, &str)] = &[
    ("1", "一般"),
    ("1.1", "識別碼"),
    ("1.1.1", "編目"),
    ("1.1.2", "款目"),
    ("1.2", "標題"),
    ("1.3", "語言"),
    ("1.4", "描述"),
    ("1.5", "關鍵字"),
    ("1.6", "涵蓋範圍"),
    ("1.7", "結構"),
    ("1.8", "叢集層次"),
    ("2", "生命週期"),
    ("2.1", "版本"),
    ("2.2", "現況"),
    ("2.3", "貢獻"),
    ("2.3.1", "角色"),
    ("2.3.2", "實體"),
    ("2.3.3", "日期"),
    ("3", "後設-後設資料"),
    ("3.1", "識別碼"),
    ("3.1.1", "編目"),
    ("3.1.2", "款目"),
    ("3.2", "貢獻"),
    ("3.2.1", "角色"),
    ("3.2.2", "實體"),
    ("3.2.3", "日期"),
    ("3.3", "後設資料元素"),
    ("3.4", "語言"),
    ("4", "技術"),
    ("4.1", "格式"),
    ("4.2", "大小"),
    ("4.3", "位置"),
    ("4.4", "需求"),
    ("4.4.1", "或組成"),
    ("4.4.1.1", "類型"),
    ("4.4.1.2", "名稱"),
    ("4.4.1.3", "最低版本"),
    ("4.4.1.4", "最高版本"),
    ("4.5", "安裝說明"),
    ("4.6", "其他平台需求"),
    ("4.7", "時長"),
    ("5", "教育"),
    ("5.1", "互動類型"),
    ("5.2", "學習資源類型"),
    ("5.3", "互動程度"),
    ("5.4", "語意密度"),
    ("5.5", "適用對象"),
    ("5.6", "背景"),
    ("5.7", "基本年齡範圍"),
    ("5.8", "困難度"),
    ("5.9", "基本教學時數"),
    ("5.10", "描述"),
    ("5.11", "語言"),
    ("6", "權利"),
    ("6.1", "價格"),
    ("6.2", "版權及其他的限制"),
    ("6.3", "描述"),
    ("7", "關聯性"),
    ("7.1", "種類"),
    ("7.2", "資源"),
    ("7.2.1", "識別碼"),
    ("7.2.1.1", "編目"),
    ("7.2.1.2", "款目"),
    ("7.2.2", "描述"),
    ("8", "註解"),
    ("8.1", "實體"),
    ("8.2", "日期"),
    ("8.3", "描述"),
    ("9", "分類"),
    ("9.1", "目的"),
    ("9.2", "分類路徑"),
    ("9.2.1", "來源"),
    ("9.2.2", "類"),
    ("9.2.2.1", "類別碼"),
    ("9.2.2.2", "款目"),
    ("9.3", "描述"),
    ("9.4", "關鍵字"),
];

/// The labels of the five levels, from very low to very high.
const LEVELS: &str = "非常低 低 中等 高 非常高";

/// Stands in [`TOKENS`] for a token that has no Chinese label.
const NO_LABEL: &str = "-";

/// The number of each vocabulary element, and the labels of its tokens in the standard's order.
///
/// Spaces separate the tokens. Where one token has several labels, `|` separates those. The first
/// is the one to write, and the others are only read.
const TOKENS: &[(&str, &str)] = &[
    ("1.7", "原子的 集合 網絡的 階層的 線性"),
    ("2.2", "草稿 正式版 修訂版 無法使用"),
    (
        "2.3.1",
        "作者 出版者 未知 創始者 終止者 確認者 編輯者 圖形設計者 技術實現者 \
         提供者|內容提供者 技術確認者 教育確認者|教育上的確認者 \
         腳本撰寫者 教案設計者 主題專家",
    ),
    ("3.2.1", "創作者 確認者"),
    ("4.4.1.1", "作業系統|操作系統 瀏覽器"),
    (
        "4.4.1.2",
        "- - - - - - 任何 網景通訊家族 微軟網路探險者 - -",
    ),
    ("5.1", "動態|主動式 展示|講解式|解說式 混合式|混合"),
    (
        "5.2",
        "練習 模擬 問卷 圖表 數字 曲線圖 索引 投影片 表格 描述文字 考試 \
         實驗 問題陳述 自我評估 講座",
    ),
    ("5.3", LEVELS),
    ("5.4", LEVELS),
    ("5.5", "老師|教師 作家|作者 學習者 管理者"),
    ("5.6", "學校 高等教育 訓練 其他"),
    ("5.8", "非常簡單 簡單 中等 困難 非常困難"),
    ("6.1", "是 否"),
    ("6.2", "是 否"),
    (
        "7.1",
        "屬於…的構件 具有構件 屬於…版本 具有版本 屬於…的格式 具有格式 \
         參照 被…參照 根據 為…的根據 需要 被…需要",
    ),
    (
        "9.1",
        "學科 想法 先決條件 教育目標 存取限制 教育程度 技術水準 安全水準 權限",
    ),
];

/// Returns the Chinese name of the element that has a number, such as `1.2`.
pub fn element_name(number: &str) -> Option<&'static str> {
    look_up(ELEMENTS, number)
}

/// Returns the Chinese label of a LOMv1.0 token, in the element that has a number.
pub fn label(number: &str, token: &str) -> Option<&'static str> {
    let row = rows(number)?.find(|row| row.token == token)?;
    row.labels().next()
}

/// Returns the LOMv1.0 token that a Chinese label stands for, in the element that has a number.
pub fn token(number: &str, label: &str) -> Option<&'static str> {
    let row = rows(number)?.find(|row| row.labels().any(|listed| listed == label))?;
    Some(row.token)
}

/// A token, with its entry in [`TOKENS`].
struct Row {
    token: &'static str,
    entry: &'static str,
}

impl Row {
    fn labels(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.entry.split('|').filter(|label| *label != NO_LABEL)
    }
}

/// Returns the tokens of the element that has a number, if it is a vocabulary with labels.
fn rows(number: &str) -> Option<impl Iterator<Item = Row>> {
    let entries = look_up(TOKENS, number)?.split(' ');
    let tokens = model::numbered(number)?.tokens();
    Some(
        tokens
            .zip(entries)
            .map(|(token, entry)| Row { token, entry }),
    )
}

fn look_up(table: &[(&str, &'static str)], number: &str) -> Option<&'static str> {
    let (_, found) = table.iter().find(|(listed, _)| *listed == number)?;
    Some(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_element_has_a_name() {
        let unnamed = model::ROOT
            .find(&|part| !part.number.is_empty() && element_name(part.number).is_none());
        assert_eq!(unnamed.map(|part| part.number), None);
    }

    #[test]
    fn every_list_has_an_entry_for_each_token() {
        for (number, entries) in TOKENS {
            let tokens = model::numbered(number).unwrap().tokens();
            assert_eq!(entries.split(' ').count(), tokens.count(), "{number}");
        }
    }

    #[test]
    fn the_first_label_is_written_and_all_are_read() {
        assert_eq!(label("2.3.1", "educational validator"), Some("教育確認者"));
        assert_eq!(token("5.5", "教師"), Some("teacher"));
        assert_eq!(token("5.2", "自我評估"), Some("self assessment"));
        assert_eq!(label("4.4.1.2", "unix"), None);
        assert_eq!(token("4.4.1.2", NO_LABEL), None);
    }
}
