#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Note {
    #[lom(min = 1, max = 300)]
    count: u8,
}

fn main() {}
