#[derive(lom::Vocabulary)]
#[lom(source = "LOMv1.0")]
enum Note {
    Video,
}

fn main() {}
