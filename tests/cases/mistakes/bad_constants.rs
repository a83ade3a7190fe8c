const LOM: &str = "http://ltsc.ieee.org/xsd/LOM";
const STANDARD: &str = "LOMv1.0";
const NUMBER: u8 = 1;

#[derive(lom::Extension)]
#[lom(namespace = LOM)]
struct Reserved {
    text: String,
}

#[derive(lom::Extension)]
#[lom(namespace = NUMBER)]
struct NoString {
    text: String,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct OnField {
    #[lom(namespace = LOM)]
    title: String,
}

#[derive(lom::Vocabulary)]
#[lom(source = STANDARD)]
enum Stage {
    Draft,
}

fn main() {}
