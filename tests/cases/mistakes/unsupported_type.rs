#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Note {
    visits: std::collections::HashMap<String, u8>,
    text: String,
}

fn main() {}
