//! The rules of the import format. Each diagnostic is in English, and then in Traditional Chinese.

use super::codes::{self, LANGUAGES, ROLES, SUBJECTS};
use crate::code;
use crate::input::each_event;
use crate::outline::{Outline, Spot};
use crate::value::media_type;
use lom_runtime::phrase::{nearest, quote};
use lom_runtime::xml::Reader;
use lom_runtime::{Code, Fault, Limits, Severity};

/// The longest summary, in bytes of UTF-8.
const SUMMARY: usize = 1500;

fn is_chinese(c: char) -> bool {
    matches!(c, '\u{2E80}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{3FFFF}')
}

fn is_half_width(c: char) -> bool {
    c.is_ascii() || ('\u{FF61}'..='\u{FFDC}').contains(&c)
}

/// English keywords have spaces in them, and Chinese ones do not.
fn holds_several(keyword: &str) -> bool {
    let words: Vec<&str> = keyword.split_whitespace().collect();
    keyword.contains([',', '，', '、', ';', '；'])
        || words
            .windows(2)
            .any(|pair| pair[0].ends_with(is_chinese) && pair[1].starts_with(is_chinese))
}

struct Upload<'o> {
    root: Spot<'o>,
    faults: Vec<Fault>,
}

impl<'o> Upload<'o> {
    fn report(
        &mut self,
        spot: Spot<'_>,
        code: Code,
        english: &str,
        chinese: &str,
        help: Option<String>,
    ) {
        let severity = if code == code::TW_KEYWORD {
            Severity::Warning
        } else {
            Severity::Error
        };
        self.faults.push(
            spot.fault(code, format!("{english} / {chinese}"))
                .severity(severity)
                .help(help),
        );
    }

    /// Reports each value that `is_right` refuses. The messages follow the value.
    fn values(
        &mut self,
        spots: &[Spot<'_>],
        code: Code,
        is_right: impl Fn(&str) -> bool,
        [english, chinese]: [&str; 2],
        help: impl Fn(&str) -> Option<String>,
    ) {
        for &spot in spots.iter().filter(|spot| !is_right(spot.text())) {
            let value = quote(spot.text());
            self.report(
                spot,
                code,
                &format!("{value} {english}"),
                &format!("{value} {chinese}"),
                help(spot.text()),
            );
        }
    }

    fn one_of(&mut self, spots: &[Spot<'_>], code: Code, allowed: &[&str], messages: [&str; 2]) {
        let help = |text: &str| {
            let shown = nearest(text, allowed.iter().copied()).map_or_else(
                || {
                    allowed
                        .iter()
                        .map(|value| quote(value))
                        .collect::<Vec<_>>()
                        .join(" ")
                },
                quote,
            );
            Some(format!("write / 請填寫：{shown}"))
        };
        self.values(spots, code, |text| allowed.contains(&text), messages, help);
    }

    fn missing(&mut self, spot: Spot<'_>, field: &str, chinese: &str) {
        self.report(
            spot,
            code::TW_REQUIRED,
            &format!("the required {field} is missing or empty"),
            &format!("必填欄位【{chinese}】未填寫"),
            None,
        );
    }

    /// The filled elements at a path. If there is none, that is reported as far down the path as there is an element.
    fn required(
        &mut self,
        from: Spot<'o>,
        path: &str,
        field: &str,
        chinese: &str,
    ) -> Vec<Spot<'o>> {
        let found = from.filled(path);
        if found.is_empty() {
            let nearest = path.split('/').try_fold(from, |spot, name| {
                spot.all(name).first().copied().ok_or(spot)
            });
            self.missing(nearest.unwrap_or_else(|parent| parent), field, chinese);
        }
        found
    }

    fn general(&mut self) {
        let mut identifiers = self.root.all("general/identifier");
        identifiers.retain(|identifier| identifier.children().any(|part| !part.text().is_empty()));
        if identifiers.is_empty() {
            self.required(
                self.root,
                "general/identifier/entry",
                "identifier (1.1)",
                "識別碼",
            );
        }
        for identifier in identifiers {
            self.required(
                identifier,
                "catalog",
                "identifier catalog (1.1.1)",
                "識別碼-編目",
            );
            self.required(
                identifier,
                "entry",
                "identifier entry (1.1.2)",
                "識別碼-款目",
            );
        }
        let entries = self.root.filled("general/identifier/entry");
        self.values(
            &entries,
            code::TW_IDENTIFIER,
            |text| text.chars().all(is_half_width),
            [
                "has characters that are not half-width",
                "識別碼須為半形字元",
            ],
            |_| None,
        );
        self.required(self.root, "general/title/string", "title (1.2)", "書名");
        self.one_of(
            &self.root.filled("general/language"),
            code::TW_LANGUAGE,
            &LANGUAGES.map(|(value, _)| value),
            [
                "is none of the five language values",
                "不是使用語言的五個值之一",
            ],
        );
        for summary in self.required(
            self.root,
            "general/description/string",
            "description (1.4)",
            "資源簡介",
        ) {
            let bytes = summary.text().len();
            if bytes > SUMMARY {
                let english =
                    format!("the summary has {bytes} bytes of UTF-8, and may have {SUMMARY}");
                self.report(
                    summary,
                    code::TW_SUMMARY,
                    &english,
                    &format!("資源簡介共 {bytes} byte，請勿超過 {SUMMARY} byte"),
                    None,
                );
            }
        }
        let help = |_: &str| {
            Some("give each keyword an element of its own / 各筆關鍵字須使用獨立的標籤".into())
        };
        self.values(
            &self.root.filled("general/keyword/string"),
            code::TW_KEYWORD,
            |text| !holds_several(text),
            ["seems to be several keywords", "似乎含有多筆關鍵字"],
            help,
        );
    }

    fn contributors(&mut self) {
        let is_used = |spot: &Spot<'_>| {
            ["role/value", "entity/name", "entity/org", "entity/email"]
                .iter()
                .any(|path| !spot.filled(path).is_empty())
        };
        let contributors: Vec<_> = self
            .root
            .all("lifeCycle/contribute")
            .into_iter()
            .filter(is_used)
            .collect();
        if contributors.is_empty() {
            self.required(
                self.root,
                "lifeCycle/contribute/role/value",
                "contributor (contribute, 2.3)",
                "貢獻者資訊",
            );
        }
        for contributor in contributors {
            let roles = self.required(
                contributor,
                "role/value",
                "role of a contributor (2.3.1)",
                "貢獻者角色",
            );
            self.one_of(
                &roles,
                code::TW_ROLE,
                &ROLES,
                ["is none of the four roles", "不是四種貢獻者角色之一"],
            );
            self.required(
                contributor,
                "entity/name",
                "name of a contributor (entity, 2.3.2.1)",
                "姓名",
            );
        }
    }

    fn files(&mut self) {
        let formats = self.required(self.root, "technical/format", "format (4.1)", "格式");
        let locations = self.required(
            self.root,
            "technical/location",
            "location (4.3)",
            "資源連結/檔案",
        );
        let (format_count, location_count) = (formats.len(), locations.len());
        if let Some(&odd) = formats
            .get(location_count)
            .or(locations.get(format_count))
            .filter(|_| format_count.min(location_count) > 0)
        {
            let english = format!(
                "each location needs one format, and the counts are {location_count} and {format_count}"
            );
            self.report(
                odd,
                code::TW_FORMAT,
                &english,
                &format!(
                    "每筆位置須對應一筆格式，目前位置 {location_count} 筆、格式 {format_count} 筆"
                ),
                None,
            );
        }
        let pairs = self
            .root
            .all("technical/format")
            .into_iter()
            .zip(self.root.all("technical/location"));
        let mut halves = pairs
            .filter(|(format, location)| format.text().is_empty() != location.text().is_empty());
        if let Some((format, _)) = halves.next().filter(|_| format_count == location_count) {
            self.report(
                format,
                code::TW_FORMAT,
                "each location needs one format, and half of this pair is empty",
                "每筆位置須對應一筆格式，此組缺少其中一項",
                None,
            );
        }
        self.values(
            &formats,
            code::TW_FORMAT,
            |text| media_type::check(text).is_ok(),
            ["is not a MIME type", "不是 MIME Type"],
            |_| None,
        );
        let help = |_: &str| {
            Some("name files in English letters and digits / 檔案請以英文與數字命名".into())
        };
        let is_right =
            |text: &str| text.is_ascii() || (text.contains("://") && !text.starts_with("file:"));
        self.values(
            &locations,
            code::TW_FILE_NAME,
            is_right,
            [
                "is a file name with Chinese or other non-ASCII characters",
                "含有中文或其他非英數字元，系統不支援中文檔名",
            ],
            help,
        );
    }

    /// The ids of the taxons of every classification with a purpose.
    fn taxons(&mut self, purpose: &str, field: &str, chinese: &str) -> Vec<Spot<'o>> {
        let mut all = self.root.all("classification");
        all.retain(|classification| {
            classification
                .filled("purpose/value")
                .iter()
                .any(|value| value.text() == purpose)
        });
        let ids: Vec<_> = all
            .iter()
            .flat_map(|classification| classification.filled("taxonPath/taxon/id"))
            .collect();
        if ids.is_empty() {
            self.missing(
                all.first().copied().unwrap_or(self.root),
                &format!("{field} (a classification whose purpose is `{purpose}`, 9.2.2.1)"),
                chinese,
            );
        }
        ids
    }

    fn codes(&mut self) {
        let licences = self.required(
            self.root,
            "rights/description/string",
            "licence (rights description, 6.3)",
            "授權方式",
        );
        let help =
            |text: &str| codes::licence_of(text).map(|code| format!("write / 請填寫：`{code}`"));
        self.values(
            &licences,
            code::TW_LICENCE,
            |text| codes::licence_code(text).is_some(),
            [
                "is not a licence code from 1 to 27",
                "不是 1 至 27 的授權方式代碼",
            ],
            help,
        );
        let subjects = self.taxons("discipline", "subject", "適用領域/議題");
        self.one_of(
            &subjects,
            code::TW_SUBJECT,
            &SUBJECTS.map(|(code, _)| code),
            [
                "is none of the 19 subject codes",
                "不是 19 個適用領域/議題代碼之一",
            ],
        );
        let grades = self.taxons("educational level", "grade", "適用年級");
        let help = |_: &str| {
            Some("write a code, an ascending range, a list or `*` / 請填寫代碼、由低至高的範圍、清單或 `*`：`00A` `01B-09B` `10C,10D`".into())
        };
        self.values(
            &grades,
            code::TW_GRADE,
            |text| codes::grades(text).is_some(),
            ["is not a grade field", "不是正確的適用年級"],
            help,
        );
    }
}

/// What a fault in the structure comes to, in Chinese.
fn gist(code: Code) -> &'static str {
    match code {
        Code::UNEXPECTED_ELEMENT => "匯入格式不允許此標籤出現在這裡",
        Code::REPEATED_ELEMENT => "此標籤只能出現一次",
        Code::UNEXPECTED_TEXT => "此處不可直接填寫文字",
        Code::UNEXPECTED_ATTRIBUTE => "匯入格式不允許此屬性",
        Code::UNDECLARED_ELEMENT => "根元素不是 TW LOM 的 lom",
        _ => "不符合匯入格式",
    }
}

pub(crate) fn judge(
    reader: &mut Reader<'_>,
    limits: Limits,
    faults: &mut Vec<Fault>,
) -> Result<(), Fault> {
    let validator = super::validator().limits(limits);
    let (mut engine, mut outline) = (validator.engine(), Outline::default());
    let is_lom = reader.name().namespace == crate::NAMESPACE;
    let read = each_event(reader, |event, reader| {
        engine.accept(event, reader);
        outline.accept(event, reader);
    });
    for diagnostic in engine.faults.list().iter_mut().map(Fault::diagnostic_mut) {
        diagnostic.message += &format!(" / {}", gist(diagnostic.code));
    }
    if let Some(root) = outline.spots().next().filter(|_| is_lom && read.is_ok()) {
        let mut upload = Upload {
            root,
            faults: Vec::new(),
        };
        upload.general();
        upload.contributors();
        upload.files();
        upload.codes();
        upload
            .faults
            .into_iter()
            .for_each(|fault| engine.faults.push(fault));
    }
    *faults = engine.faults.take();
    read
}
