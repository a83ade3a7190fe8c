#[derive(lom::Extension)]
#[lom(parent = "general")]
struct Note {
    text: String,
}

fn main() {}
