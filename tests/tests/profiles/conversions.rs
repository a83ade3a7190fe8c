//! Conversions between `lom::Lom` and the root types of other schemas.

use lom::{Lom, loose, strict};
use lom_tests::{FULL, codes, record};

#[test]
fn the_bundled_composites_convert_both_ways() {
    let general = Lom::from_xml(FULL).unwrap();

    let strict = strict::Lom::try_from(&general).unwrap();
    assert_eq!(strict, strict::Lom::from_xml(FULL).unwrap());
    assert_eq!(Lom::try_from(&strict).unwrap(), general);

    let loose = loose::Lom::try_from(general.clone()).unwrap();
    assert_eq!(Lom::try_from(loose).unwrap(), general);
}

#[test]
fn what_the_target_cannot_hold_is_an_error() {
    let extended = Lom::from_xml(record("<general><ex:note/></general>")).unwrap();
    let report = strict::Lom::try_from(&extended).unwrap_err();
    assert_eq!(report.diagnostics()[0].path, "/lom/general/note");

    let twice = loose::Lom::from_xml(record("<general><title/><title/></general>")).unwrap();
    let report = Lom::try_from(&twice).unwrap_err();
    assert_eq!(codes(report.diagnostics()), ["repeated-element"]);
    assert_eq!(report.diagnostics()[0].line, 0);
}
