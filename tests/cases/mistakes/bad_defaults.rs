#[derive(lom::Extension)]
enum Datum {
    Wgs84,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct ByType {
    #[lom(attribute, default = "yes")]
    checked: bool,
    #[lom(attribute, default = "ed50")]
    datum: Datum,
    #[lom(default = 7, max = 5)]
    stars: u8,
    #[lom(default = "many")]
    seats: u8,
    #[lom(default = "", length = 1..)]
    name: String,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct ByOptions {
    #[lom(attribute, default = "eur", pattern = "[A-Z]{3}")]
    currency: String,
    #[lom(attribute, default = 1)]
    seats: Option<u8>,
    #[lom(text, default = "none")]
    text: String,
}

fn main() {}
