#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Note {
    text: String,
    #[lom(rename = "text")]
    other: String,
}

fn main() {}
