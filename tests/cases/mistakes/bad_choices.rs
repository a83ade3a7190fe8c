#[derive(lom::Extension)]
enum Place {
    Point(f64),
    Name(String),
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct SameName {
    name: String,
    place: Place,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Twice {
    from: Option<Place>,
    to: Place,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Renamed {
    #[lom(rename = "where")]
    place: Place,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct AsAttribute {
    #[lom(attribute)]
    place: Place,
}

#[derive(lom::Extension)]
enum Variants {
    Pair(u8, u8),
    #[lom(rename = "pair")]
    Couple(u8),
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example", attribute)]
enum Attribute {
    Count(u8),
}

fn main() {}
