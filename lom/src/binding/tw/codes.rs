//! The code tables of the import format, from its fourth section (四).

use crate::model::is_alike;

/// The source under which an IEEE record holds the Chinese tokens that LOMv1.0 lacks.
pub const SOURCE: &str = "TWLOMv1.0";

/// The four roles of a contributor (2.3.1).
pub const ROLES: [&str; 4] = ["作者", "提供者", "教育部委辦計畫/單位", "教育確認者"];

/// The most general of the [`ROLES`], "provider".
pub(super) const PROVIDER_ROLE: &str = ROLES[1];

/// The five values of the language (1.3), each with the language tag that it means.
pub const LANGUAGES: [(&str, &str); 5] = [
    ("zh_TW", "zh-TW"),
    ("en", "en"),
    ("中文", "zh"),
    ("英文", "en"),
    (OTHER_LANGUAGE, "und"),
];

/// The value for every language that is not listed, "other".
pub(super) const OTHER_LANGUAGE: &str = "其他";

/// The language tag of the format's own texts.
pub(super) const LANGUAGE_TAG: &str = "zh-TW";

/// The names of the licences (6.3). A licence's code is its position in this list, from 1.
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

/// The grade that stands for all ages.
const ALL_AGES: &str = "*";

/// The terms of the Creative Commons licences, in the order that each version has in [`LICENCES`].
const CC_TERMS: [&str; 6] = ["by", "by-nc", "by-nd", "by-sa", "by-nc-nd", "by-nc-sa"];

/// The versions of those licences as their addresses end, each with the code of its first licence.
const CC_VERSIONS: [(&str, usize); 4] = [("3.0/tw", 1), ("2.5/tw", 7), ("2.0/tw", 13), ("4.0", 21)];

/// The code of the CC0 dedication.
const CC0: usize = 27;

/// Returns the language tag that one of the format's values means.
pub(super) fn language_tag(value: &str) -> Option<&'static str> {
    let (_, tag) = LANGUAGES.iter().find(|(listed, _)| *listed == value)?;
    Some(tag)
}

/// Returns the first of the format's values that means a language tag.
pub(super) fn language_value(tag: &str) -> Option<&'static str> {
    let (value, _) = LANGUAGES
        .iter()
        .find(|(_, listed)| listed.eq_ignore_ascii_case(tag))?;
    Some(value)
}

/// Returns the name of the licence that has a code.
pub fn licence(code: usize) -> Option<&'static str> {
    LICENCES.get(code.checked_sub(1)?).copied()
}

/// Parses the code of a licence. A sign or a leading zero is not allowed.
pub(super) fn parse_licence_code(text: &str) -> Option<usize> {
    (1..=LICENCES.len()).find(|code| code.to_string() == text)
}

/// Returns the code of a licence, given its name, its code or its address at Creative Commons.
pub(super) fn find_licence(text: &str) -> Option<usize> {
    if let Some(index) = LICENCES.iter().position(|name| is_alike(name, text)) {
        return Some(index + 1);
    }
    parse_licence_code(text).or_else(|| licence_at_address(text))
}

/// Returns the code for an address such as `https://creativecommons.org/licenses/by/4.0/`.
fn licence_at_address(address: &str) -> Option<usize> {
    let (_, path) = address.split_once("://creativecommons.org/")?;
    let path = path.trim_end_matches('/');
    if path == "publicdomain/zero/1.0" {
        return Some(CC0);
    }

    let (terms, version) = path.strip_prefix("licenses/")?.split_once('/')?;
    let offset = CC_TERMS.iter().position(|listed| *listed == terms)?;
    let (_, first_code) = CC_VERSIONS.iter().find(|(listed, _)| *listed == version)?;
    Some(first_code + offset)
}

/// Returns the codes that a grade field such as `01B-03B,07B` stands for.
///
/// A range must ascend. After the ninth year, it covers the senior high (`C`) or the vocational
/// (`D`) years only if one of its ends is such a year. The result is `None` for a faulty field.
pub fn grades(text: &str) -> Option<Vec<&'static str>> {
    if text == ALL_AGES {
        return Some(vec![ALL_AGES]);
    }

    let mut codes = Vec::new();
    for item in text.split(',') {
        match item.split_once('-') {
            Some((first, last)) => {
                codes.extend(grade_range(Grade::parse(first)?, Grade::parse(last)?)?);
            }
            None => codes.push(Grade::parse(item)?.code),
        }
    }
    Some(codes)
}

/// Returns the codes from one grade to another, or `None` if the range does not ascend.
fn grade_range(first: Grade, last: Grade) -> Option<Vec<&'static str>> {
    if first.year() >= last.year() || first.school() > last.school() {
        return None;
    }

    let is_covered = |grade: &Grade| {
        let is_named = grade.school() == first.school() || grade.school() == last.school();
        (first.year()..=last.year()).contains(&grade.year()) && (is_named || !grade.is_streamed())
    };
    let covered = Grade::all().filter(is_covered);
    Some(covered.map(|grade| grade.code).collect())
}

/// One school year. Its code is two digits for the year, and a letter for the kind of school.
#[derive(Clone, Copy)]
struct Grade {
    code: &'static str,
}

impl Grade {
    const YEAR_LENGTH: usize = 2;

    fn all() -> impl Iterator<Item = Self> {
        GRADES
            .iter()
            .filter(|(code, _)| *code != ALL_AGES)
            .map(|&(code, _)| Self { code })
    }

    fn parse(text: &str) -> Option<Self> {
        Self::all().find(|grade| grade.code == text)
    }

    /// Returns the two digits, which sort as their number does.
    fn year(self) -> &'static str {
        &self.code[..Self::YEAR_LENGTH]
    }

    fn school(self) -> &'static str {
        &self.code[Self::YEAR_LENGTH..]
    }

    /// Returns whether two kinds of school teach this year side by side.
    fn is_streamed(self) -> bool {
        matches!(self.school(), "C" | "D")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grade_field_stands_for_its_codes() {
        let cases = [
            ("*", Some("*")),
            ("00A-01B,07B", Some("00A 01B 07B")),
            ("09B-10D", Some("09B 10D")),
            ("11C-12D", Some("11C 12C 11D 12D")),
            ("02B-01B", None),
            ("10C-10D", None),
            ("10D-11C", None),
            ("01B,*", None),
            ("1B", None),
        ];
        for (field, expected) in cases {
            let codes = grades(field).map(|codes| codes.join(" "));
            assert_eq!(codes.as_deref(), expected, "{field}");
        }
    }

    #[test]
    fn a_licence_is_found_by_its_name_code_or_address() {
        let cases = [
            ("著作權所有", Some(20)),
            ("27", Some(27)),
            ("07", None),
            ("28", None),
            (
                "http://creativecommons.org/licenses/by-sa/2.5/tw/",
                Some(10),
            ),
            ("https://creativecommons.org/licenses/by/3.0/", None),
            (
                "https://creativecommons.org/publicdomain/zero/1.0",
                Some(27),
            ),
        ];
        for (text, code) in cases {
            assert_eq!(find_licence(text), code, "{text}");
        }
    }
}
