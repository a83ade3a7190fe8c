#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Note {
    #[lom(atribute)]
    text: String,
}

fn main() {}
