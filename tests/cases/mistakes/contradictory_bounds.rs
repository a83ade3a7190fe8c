#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Score {
    #[lom(min = 10, max = 1)]
    value: u8,
}

fn main() {}
