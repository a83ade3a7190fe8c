#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Roles {
    #[lom(skip, rename = "memo")]
    cache: u8,
    #[lom(rest)]
    unknown: Vec<lom::Element>,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Twice {
    #[lom(rest)]
    rest: lom::Extensions,
    #[lom(rest)]
    more: lom::Extensions,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Unmarked {
    rest: lom::Extensions,
}

#[derive(lom::Extension)]
#[lom(unordered)]
struct Text {
    #[lom(text)]
    text: String,
}

fn main() {}
