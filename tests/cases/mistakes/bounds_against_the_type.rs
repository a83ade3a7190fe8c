#[derive(lom::Extension)]
#[lom(max = 100)]
struct Percent(u8);

type Byte = u8;

#[derive(lom::Extension)]
#[lom(min_length = 5)]
struct Split(#[lom(max_length = 2)] String);

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Score {
    #[lom(min = 200, max = 250)]
    above: Percent,
    #[lom(min = 300)]
    aliased: Byte,
    #[lom(min = 0.5)]
    fraction: u8,
    #[lom(min = 1, max = 2)]
    text: String,
    #[lom(length = 1..=2)]
    number: u8,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Never {
    #[lom(min_occurs = 3, max_occurs = 2)]
    value: Vec<u8>,
}

fn main() {}
