//! The rules of the import format that its schema does not express.
//!
//! Each diagnostic is in English, and then in Traditional Chinese.

use super::codes::{self, LANGUAGES, ROLES, SUBJECTS};
use crate::binding::shared::tree::{
    children, direct_text, has_text, select, select_with_text, span,
};
use crate::code;
use crate::value::media_type;
use lom_runtime::phrase::{nearest, quote};
use lom_runtime::{Code, Element, Fault, Severity};

/// The length of the longest summary, in bytes of UTF-8.
const MAX_SUMMARY_BYTES: usize = 1500;

/// A field that an upload must fill in.
struct Field {
    /// The path to its value, from the element that it belongs to.
    path: &'static str,
    english: &'static str,
    chinese: &'static str,
}

const IDENTIFIER: Field = Field {
    path: "general/identifier/entry",
    english: "identifier (1.1)",
    chinese: "識別碼",
};
const IDENTIFIER_CATALOG: Field = Field {
    path: "catalog",
    english: "identifier catalog (1.1.1)",
    chinese: "識別碼-編目",
};
const IDENTIFIER_ENTRY: Field = Field {
    path: "entry",
    english: "identifier entry (1.1.2)",
    chinese: "識別碼-款目",
};
const TITLE: Field = Field {
    path: "general/title/string",
    english: "title (1.2)",
    chinese: "書名",
};
const SUMMARY: Field = Field {
    path: "general/description/string",
    english: "description (1.4)",
    chinese: "資源簡介",
};
const CONTRIBUTOR: Field = Field {
    path: "lifeCycle/contribute/role/value",
    english: "contributor (contribute, 2.3)",
    chinese: "貢獻者資訊",
};
const CONTRIBUTOR_ROLE: Field = Field {
    path: "role/value",
    english: "role of a contributor (2.3.1)",
    chinese: "貢獻者角色",
};
const CONTRIBUTOR_NAME: Field = Field {
    path: "entity/name",
    english: "name of a contributor (entity, 2.3.2.1)",
    chinese: "姓名",
};
const FORMAT: Field = Field {
    path: "technical/format",
    english: "format (4.1)",
    chinese: "格式",
};
const LOCATION: Field = Field {
    path: "technical/location",
    english: "location (4.3)",
    chinese: "資源連結/檔案",
};
const LICENCE: Field = Field {
    path: "rights/description/string",
    english: "licence (rights description, 6.3)",
    chinese: "授權方式",
};
const SUBJECT: Field = Field {
    path: "taxonPath/taxon/id",
    english: "subject",
    chinese: "適用領域/議題",
};
const GRADE: Field = Field {
    path: "taxonPath/taxon/id",
    english: "grade",
    chinese: "適用年級",
};

/// Checks an upload by every rule. The faults have spans, but no paths yet.
pub(super) fn check_upload(root: &Element) -> Vec<Fault> {
    let mut upload = Upload {
        root,
        faults: Vec::new(),
    };
    upload.check_identifiers();
    upload.require(root, &TITLE);
    upload.check_languages();
    upload.check_summaries();
    upload.check_keywords();
    upload.check_contributors();
    upload.check_files();
    upload.check_licences();
    upload.check_subjects();
    upload.check_grades();
    upload.faults
}

struct Upload<'t> {
    root: &'t Element,
    faults: Vec<Fault>,
}

impl<'t> Upload<'t> {
    fn check_identifiers(&mut self) {
        // An identifier with no value at all is a placeholder, and does not count.
        let mut identifiers = select(self.root, "general/identifier");
        identifiers.retain(|identifier| children(identifier).any(has_text));
        if identifiers.is_empty() {
            self.require(self.root, &IDENTIFIER);
        }
        for identifier in identifiers {
            self.require(identifier, &IDENTIFIER_CATALOG);
            self.require(identifier, &IDENTIFIER_ENTRY);
        }

        for entry in select_with_text(self.root, IDENTIFIER.path) {
            if !direct_text(entry).chars().all(is_half_width) {
                self.faults.push(invalid_value(
                    entry,
                    code::TW_IDENTIFIER,
                    "has characters that are not half-width",
                    "識別碼須為半形字元",
                ));
            }
        }
    }

    fn check_languages(&mut self) {
        for language in select_with_text(self.root, "general/language") {
            self.check_listed(
                language,
                &LANGUAGES.map(|(value, _)| value),
                code::TW_LANGUAGE,
                "is none of the five language values",
                "不是使用語言的五個值之一",
            );
        }
    }

    fn check_summaries(&mut self) {
        for summary in self.require(self.root, &SUMMARY) {
            let bytes = direct_text(summary).len();
            if bytes > MAX_SUMMARY_BYTES {
                let most = MAX_SUMMARY_BYTES;
                self.faults.push(fault(
                    summary,
                    code::TW_SUMMARY,
                    &format!("the summary has {bytes} bytes of UTF-8, and may have {most}"),
                    &format!("資源簡介共 {bytes} byte，請勿超過 {most} byte"),
                ));
            }
        }
    }

    fn check_keywords(&mut self) {
        const HELP: &str = "give each keyword an element of its own / 各筆關鍵字須使用獨立的標籤";

        for keyword in select_with_text(self.root, "general/keyword/string") {
            if holds_several_keywords(&direct_text(keyword)) {
                let fault = invalid_value(
                    keyword,
                    code::TW_KEYWORD,
                    "seems to be several keywords",
                    "似乎含有多筆關鍵字",
                );
                // The test is only a guess, so it does not fail the upload.
                let warning = fault.severity(Severity::Warning);
                self.faults.push(warning.help(HELP.to_owned()));
            }
        }
    }

    fn check_contributors(&mut self) {
        const VALUES: [&str; 4] = ["role/value", "entity/name", "entity/org", "entity/email"];

        // A contributor with no value at all is a placeholder, and does not count.
        let mut contributors = select(self.root, "lifeCycle/contribute");
        contributors.retain(|contributor| {
            let has_value = |path| !select_with_text(contributor, path).is_empty();
            VALUES.into_iter().any(has_value)
        });
        if contributors.is_empty() {
            self.require(self.root, &CONTRIBUTOR);
        }

        for contributor in contributors {
            for role in self.require(contributor, &CONTRIBUTOR_ROLE) {
                self.check_listed(
                    role,
                    &ROLES,
                    code::TW_ROLE,
                    "is none of the four roles",
                    "不是四種貢獻者角色之一",
                );
            }
            self.require(contributor, &CONTRIBUTOR_NAME);
        }
    }

    fn check_files(&mut self) {
        const HELP: &str = "name files in English letters and digits / 檔案請以英文與數字命名";

        let formats = self.require(self.root, &FORMAT);
        let locations = self.require(self.root, &LOCATION);
        if formats.len() == locations.len() {
            self.check_pairs_are_whole();
        } else {
            self.report_unpaired(&formats, &locations);
        }

        for format in formats {
            if media_type::check(&direct_text(format)).is_err() {
                self.faults.push(invalid_value(
                    format,
                    code::TW_FORMAT,
                    "is not a MIME type",
                    "不是 MIME Type",
                ));
            }
        }
        for location in locations {
            if !is_allowed_location(&direct_text(location)) {
                let fault = invalid_value(
                    location,
                    code::TW_FILE_NAME,
                    "is a file name with Chinese or other non-ASCII characters",
                    "含有中文或其他非英數字元，系統不支援中文檔名",
                );
                self.faults.push(fault.help(HELP.to_owned()));
            }
        }
    }

    /// Reports the first format or location that has no partner. The lists differ in length.
    fn report_unpaired(&mut self, formats: &[&Element], locations: &[&Element]) {
        // A list that is empty has been reported as missing.
        if formats.is_empty() || locations.is_empty() {
            return;
        }

        let unpaired = match formats.get(locations.len()) {
            Some(format) => format,
            None => locations[formats.len()],
        };
        let formats = formats.len();
        let locations = locations.len();
        self.faults.push(fault(
            unpaired,
            code::TW_FORMAT,
            &format!(
                "each location needs one format, and the counts are {locations} and {formats}"
            ),
            &format!("每筆位置須對應一筆格式，目前位置 {locations} 筆、格式 {formats} 筆"),
        ));
    }

    /// Reports the first pair with an empty half. Two such pairs can make the counts agree.
    fn check_pairs_are_whole(&mut self) {
        let formats = select(self.root, FORMAT.path);
        let locations = select(self.root, LOCATION.path);
        let mut pairs = formats.into_iter().zip(locations);

        let broken = pairs.find(|(format, location)| has_text(format) != has_text(location));
        if let Some((format, _)) = broken {
            self.faults.push(fault(
                format,
                code::TW_FORMAT,
                "each location needs one format, and half of this pair is empty",
                "每筆位置須對應一筆格式，此組缺少其中一項",
            ));
        }
    }

    fn check_licences(&mut self) {
        for licence in self.require(self.root, &LICENCE) {
            let text = direct_text(licence);
            if codes::parse_licence_code(&text).is_none() {
                let fault = invalid_value(
                    licence,
                    code::TW_LICENCE,
                    "is not a licence code from 1 to 27",
                    "不是 1 至 27 的授權方式代碼",
                );
                let help = codes::find_licence(&text).map(|code| advice(&format!("`{code}`")));
                self.faults.push(fault.help(help));
            }
        }
    }

    fn check_subjects(&mut self) {
        for subject in self.require_taxons("discipline", &SUBJECT) {
            self.check_listed(
                subject,
                &SUBJECTS.map(|(code, _)| code),
                code::TW_SUBJECT,
                "is none of the 19 subject codes",
                "不是 19 個適用領域/議題代碼之一",
            );
        }
    }

    fn check_grades(&mut self) {
        const HELP: &str = "write a code, an ascending range, a list or `*` / \
                            請填寫代碼、由低至高的範圍、清單或 `*`：`00A` `01B-09B` `10C,10D`";

        for grade in self.require_taxons("educational level", &GRADE) {
            if codes::grades(&direct_text(grade)).is_none() {
                let fault = invalid_value(
                    grade,
                    code::TW_GRADE,
                    "is not a grade field",
                    "不是正確的適用年級",
                );
                self.faults.push(fault.help(HELP.to_owned()));
            }
        }
    }

    /// Reports a value that is not in a list. The messages follow the value.
    fn check_listed(
        &mut self,
        element: &Element,
        allowed: &[&str],
        code: Code,
        english: &str,
        chinese: &str,
    ) {
        let text = direct_text(element);
        if allowed.contains(&&*text) {
            return;
        }

        let suggestions: Vec<String> = match nearest(&text, allowed.iter().copied()) {
            Some(value) => vec![quote(value)],
            None => allowed.iter().map(|value| quote(value)).collect(),
        };
        let fault = invalid_value(element, code, english, chinese);
        self.faults.push(fault.help(advice(&suggestions.join(" "))));
    }

    /// Returns the values of a field below `parent`, and reports the field if it has none.
    fn require(&mut self, parent: &'t Element, field: &Field) -> Vec<&'t Element> {
        let values = select_with_text(parent, field.path);
        if values.is_empty() {
            let element = deepest_element(parent, field.path);
            let fault = missing(element, field.english, field.chinese);
            self.faults.push(fault);
        }
        values
    }

    /// Does the same for a field of the classifications that have a purpose.
    fn require_taxons(&mut self, purpose: &str, field: &Field) -> Vec<&'t Element> {
        let mut classifications = select(self.root, "classification");
        classifications.retain(|classification| {
            let purposes = select(classification, "purpose/value");
            purposes.iter().any(|value| direct_text(value) == purpose)
        });

        let values: Vec<&Element> = classifications
            .iter()
            .flat_map(|classification| select_with_text(classification, field.path))
            .collect();
        if values.is_empty() {
            let element = classifications.first().copied().unwrap_or(self.root);
            let name = field.english;
            let english =
                format!("{name} (a classification whose purpose is `{purpose}`, 9.2.2.1)");
            let fault = missing(element, &english, field.chinese);
            self.faults.push(fault.about(purpose));
        }
        values
    }
}

/// Follows a path as far as there is an element, and returns the last one.
fn deepest_element<'t>(from: &'t Element, path: &str) -> &'t Element {
    let mut element = from;
    for name in path.split('/') {
        match children(element).find(|child| child.name.local == name) {
            Some(child) => element = child,
            None => break,
        }
    }
    element
}

fn fault(element: &Element, code: Code, english: &str, chinese: &str) -> Fault {
    Fault::new(code, span(element), format!("{english} / {chinese}"))
}

/// Creates a fault about an element's value. In each language, the message follows the value.
fn invalid_value(element: &Element, code: Code, english: &str, chinese: &str) -> Fault {
    let value = direct_text(element);
    let quoted = quote(&value);
    let english = format!("{quoted} {english}");
    let chinese = format!("{quoted} {chinese}");
    fault(element, code, &english, &chinese).about(&value)
}

/// Creates the fault of a required field, from its name in each language.
fn missing(element: &Element, english: &str, chinese: &str) -> Fault {
    let english = format!("the required {english} is missing or empty");
    let chinese = format!("必填欄位【{chinese}】未填寫");
    fault(element, code::TW_REQUIRED, &english, &chinese)
}

/// Advises what to write in place of a faulty value.
fn advice(replacement: &str) -> String {
    format!("write / 請填寫：{replacement}")
}

fn is_chinese(c: char) -> bool {
    matches!(
        c,
        // From the CJK radicals to the end of the unified ideographs.
        '\u{2E80}'..='\u{9FFF}'
        // The compatibility ideographs.
        | '\u{F900}'..='\u{FAFF}'
        // The two ideographic planes.
        | '\u{20000}'..='\u{3FFFF}'
    )
}

fn is_half_width(c: char) -> bool {
    // The range has the half-width forms of CJK punctuation, katakana and hangul.
    c.is_ascii() || ('\u{FF61}'..='\u{FFDC}').contains(&c)
}

fn holds_several_keywords(text: &str) -> bool {
    // An English keyword may have spaces in it, but a Chinese one does not.
    let words: Vec<&str> = text.split_whitespace().collect();
    let has_space_in_chinese = words
        .windows(2)
        .any(|pair| pair[0].ends_with(is_chinese) && pair[1].starts_with(is_chinese));
    has_space_in_chinese || text.contains([',', '，', '、', ';', '；'])
}

/// Returns whether a location is ASCII, or else is a link and not the name of an uploaded file.
fn is_allowed_location(location: &str) -> bool {
    let is_link = location.contains("://") && !location.starts_with("file:");
    location.is_ascii() || is_link
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_space_separates_keywords_only_between_chinese_words() {
        let cases = [
            ("tide pools", false),
            ("潮汐", false),
            ("Rust 語言", false),
            ("潮汐 海洋", true),
            ("潮汐、海洋", true),
            ("tides, sea", true),
        ];
        for (text, expected) in cases {
            assert_eq!(holds_several_keywords(text), expected, "{text}");
        }
    }

    #[test]
    fn only_a_link_may_have_chinese_characters() {
        let cases = [
            ("tides.epub", true),
            ("https://example.org/潮汐", true),
            ("潮汐.epub", false),
            ("file:///潮汐.epub", false),
        ];
        for (location, expected) in cases {
            assert_eq!(is_allowed_location(location), expected, "{location}");
        }
    }
}
