#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Note {
    #[lom(rename = "two words")]
    text: String,
}

fn main() {}
