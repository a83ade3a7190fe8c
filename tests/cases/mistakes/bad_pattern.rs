#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Note {
    #[lom(pattern = "[a-")]
    text: String,
}

fn main() {}
