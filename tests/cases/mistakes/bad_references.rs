#[derive(lom::Extension)]
struct Plain(u8);

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Holder(String);

#[derive(lom::Extension)]
#[lom(namespace = "urn:example", attribute)]
struct Reviewed(bool);

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct ByType {
    #[lom(reference)]
    plain: Plain,
    #[lom(reference)]
    reviewed: Reviewed,
    #[lom(attribute, reference)]
    holder: Holder,
    #[lom(attribute, reference)]
    number: u8,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct ByOptions {
    #[lom(reference, rename = "owner")]
    holder: Holder,
    #[lom(attribute, reference)]
    reviews: Vec<Reviewed>,
}

#[derive(lom::Extension)]
enum Choice {
    #[lom(reference)]
    Holders(Vec<Holder>),
}

fn main() {}
