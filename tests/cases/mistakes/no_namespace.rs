#[derive(lom::Extension)]
struct Note {
    text: String,
}

fn main() {}
