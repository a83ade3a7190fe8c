#[derive(lom::Vocabulary)]
#[lom(source = "Ours", element = [lom::Role, lom::General])]
enum NoVocabulary {
    Narrator,
}

#[derive(lom::Vocabulary)]
#[lom(source = "Ours", element = [lom::Role, lom::Role])]
enum Twice {
    Narrator,
}

fn main() {}
