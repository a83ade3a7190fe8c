#[derive(lom::Extension)]
enum NoString {
    Known,
    #[lom(other)]
    Other,
}

#[derive(lom::Extension)]
enum Twice {
    #[lom(other)]
    Other(String),
    #[lom(other)]
    More(String),
}

#[derive(lom::Vocabulary)]
#[lom(source = "Ours")]
enum Unmarked {
    Known,
    Other(String),
}

fn main() {}
