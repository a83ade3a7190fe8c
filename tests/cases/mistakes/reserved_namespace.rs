#[derive(lom::Extension)]
#[lom(namespace = "http://ltsc.ieee.org/xsd/LOM/extend")]
struct Note {
    text: String,
}

fn main() {}
