#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Shelf {
    #[lom(pattern = "^[A-Z]+$")]
    code: String,
}

fn main() {}
