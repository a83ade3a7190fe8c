//! The code tables of the import format, from its section 四.

use crate::value::is_alike;

/// The source under which an IEEE record holds the Chinese tokens that LOMv1.0 has no counterpart for.
pub const SOURCE: &str = "TWLOMv1.0";

/// The four roles of a contributor (2.3.1).
pub const ROLES: [&str; 4] = ["作者", "提供者", "教育部委辦計畫/單位", "教育確認者"];

/// The five values of the language (1.3), each with the language tag that it means.
pub const LANGUAGES: [(&str, &str); 5] = [
    ("zh_TW", "zh-TW"),
    ("en", "en"),
    ("中文", "zh"),
    ("英文", "en"),
    ("其他", "und"),
];

/// The names of the licences (6.3). A licence's code is its place here, from 1.
pub const LICENCES: [&str; 27] = [
    "創用 CC 姓名標示 3.0 台灣",
    "創用 CC 姓名標示-非商業性 3.0 台灣",
    "創用 CC 姓名標示-禁止改作 3.0 台灣",
    "創用 CC 姓名標示-相同方式分享 3.0 台灣",
    "創用 CC 姓名標示-非商業性-禁止改作 3.0 台灣",
    "創用 CC 姓名標示-非商業性-相同方式分享 3.0 台灣",
    "創用 CC 姓名標示 2.5 台灣",
    "創用 CC 姓名標示-非商業性 2.5 台灣",
    "創用 CC 姓名標示-禁止改作 2.5 台灣",
    "創用 CC 姓名標示-相同方式分享 2.5 台灣",
    "創用 CC 姓名標示-非商業性-禁止改作 2.5 台灣",
    "創用 CC 姓名標示-非商業性-相同方式分享 2.5 台灣",
    "創用 CC 姓名標示 2.0 台灣",
    "創用 CC 姓名標示-非商業性 2.0 台灣",
    "創用 CC 姓名標示-禁止改作 2.0 台灣",
    "創用 CC 姓名標示-相同方式分享 2.0 台灣",
    "創用 CC 姓名標示-非商業性-禁止改作 2.0 台灣",
    "創用 CC 姓名標示-非商業性-相同方式分享 2.0 台灣",
    "公共領域",
    "著作權所有",
    "創用 CC 姓名標示 4.0 國際",
    "創用 CC 姓名標示-非商業性 4.0 國際",
    "創用 CC 姓名標示-禁止改作 4.0 國際",
    "創用 CC 姓名標示-相同方式分享 4.0 國際",
    "創用 CC 姓名標示-非商業性-禁止改作 4.0 國際",
    "創用 CC 姓名標示-非商業性-相同方式分享 4.0 國際",
    "CC0 1.0 公眾領域貢獻宣告",
];

/// The 19 subjects (9.2.2), as code and name.
pub const SUBJECTS: [(&str, &str); 19] = [
    ("國", "國語文"),
    ("英", "英文"),
    ("閩", "閩南語"),
    ("客", "客家語"),
    ("原", "原住民語"),
    ("數", "數學"),
    ("社", "社會"),
    ("生", "生活"),
    ("自", "自然與生活科技"),
    ("綜", "綜合活動"),
    ("藝", "藝術與人文"),
    ("健", "健康與體育"),
    ("性", "性別平等教育"),
    ("人", "人權教育"),
    ("涯", "生涯發展教育"),
    ("家", "家政教育"),
    ("資", "資訊教育"),
    ("環", "環境教育"),
    ("海", "海洋教育"),
];

/// The grades (9.2.2), as code and name. The last stands for all ages.
pub const GRADES: [(&str, &str); 17] = [
    ("00A", "幼稚園"),
    ("01B", "國小一年級"),
    ("02B", "國小二年級"),
    ("03B", "國小三年級"),
    ("04B", "國小四年級"),
    ("05B", "國小五年級"),
    ("06B", "國小六年級"),
    ("07B", "國中一年級"),
    ("08B", "國中二年級"),
    ("09B", "國中三年級"),
    ("10C", "高中一年級"),
    ("11C", "高中二年級"),
    ("12C", "高中三年級"),
    ("10D", "高職一年級"),
    ("11D", "高職二年級"),
    ("12D", "高職三年級"),
    ("*", "全齡適用"),
];

/// The name of the licence with a code.
pub fn licence(code: usize) -> Option<&'static str> {
    LICENCES.get(code.checked_sub(1)?).copied()
}

/// The code that is written exactly so.
pub(super) fn licence_code(text: &str) -> Option<usize> {
    (1..=LICENCES.len()).find(|code| code.to_string() == text)
}

/// The code of a licence, from its name, its code or its address at Creative Commons.
pub(super) fn licence_of(text: &str) -> Option<usize> {
    let by_address = || {
        let path = text
            .split_once("://creativecommons.org/")?
            .1
            .trim_end_matches('/');
        let Some(path) = path.strip_prefix("licenses/") else {
            return (path == "publicdomain/zero/1.0").then_some(27);
        };
        let (terms, version) = path.split_once('/')?;
        let terms = ["by", "by-nc", "by-nd", "by-sa", "by-nc-nd", "by-nc-sa"]
            .iter()
            .position(|known| *known == terms)?;
        [("3.0/tw", 1), ("2.5/tw", 7), ("2.0/tw", 13), ("4.0", 21)]
            .iter()
            .find(|(known, _)| *known == version)
            .map(|(_, first)| first + terms)
    };
    LICENCES
        .iter()
        .position(|name| is_alike(name, text))
        .map(|index| index + 1)
        .or_else(|| licence_code(text))
        .or_else(by_address)
}

/// The codes that a grade field such as `01B-03B,07B` stands for. It is `None` if the field is faulty.
///
/// A range must ascend. It covers the senior high (`C`) or vocational (`D`) years that its ends name.
pub fn grades(text: &str) -> Option<Vec<&'static str>> {
    let codes = || {
        GRADES
            .iter()
            .map(|(code, _)| *code)
            .filter(|code| *code != "*")
    };
    let known = |text: &str| codes().find(|code| *code == text);
    let mut all = Vec::new();
    for item in text.split(',') {
        match item.split_once('-') {
            None if text == "*" => all.push("*"),
            None => all.push(known(item)?),
            Some((first, last)) => {
                let (first, last) = Some((known(first)?, known(last)?))
                    .filter(|(first, last)| first[..2] < last[..2] && first[2..] <= last[2..])?;
                let is_covered = |code: &&str| {
                    (&first[..2]..=&last[..2]).contains(&&code[..2])
                        && (&code[2..] < "C" || [&first[2..], &last[2..]].contains(&&code[2..]))
                };
                all.extend(codes().filter(is_covered));
            }
        }
    }
    Some(all)
}
