#[derive(lom::Extension)]
#[lom(namespace = "urn:example", attribute, max = 300)]
struct Score(u8);

#[derive(lom::Vocabulary)]
#[lom(source = "", element = lom::Status)]
enum Stage {
    Draft,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Review {
    #[lom(attribute, reference)]
    score: Score,
    #[lom(min = 1)]
    best: Score,
    #[lom(default = "draft")]
    stage: Stage,
}

fn main() {
    let _ = lom::Checker::new().with::<Score>().with::<Review>();
    let _ = Stage::try_from(&lom::Status::from(Stage::Draft));
}
