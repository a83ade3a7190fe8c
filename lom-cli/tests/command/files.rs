use crate::{read, run};
use lom_tests::{FULL, UPLOAD, folder, package, record};

#[test]
fn fix_lists_its_repairs_and_says_what_is_left() {
    let dir = folder(&[
        ("in/a.xml", &FULL.replace("final", "Final")),
        (
            "in/sub/b.xml",
            &FULL.replace("final", "Final").replace("4200", "big"),
        ),
    ]);
    let ran = run(&dir, "lom fix in/a.xml");
    assert_eq!((ran.status, &*ran.out), (0, FULL));
    assert!(
        ran.err
            .contains("in/a.xml:15:44: fixed[vocabulary-value]: replaced `Final` with `final`"),
        "{}",
        ran.err
    );
    assert_eq!(run(&dir, "lom fix in").status, 2);
    assert_eq!(run(&dir, "lom fix in -o in").status, 2);
    let ran = run(&dir, "lom fix in -o out");
    assert!(
        ran.status == 1
            && ran.err.contains("error[size]")
            && ran.err.ends_with("2 repairs made, 1 error left\n"),
        "{}",
        ran.err
    );
    assert_eq!(
        run(&dir, "lom fix in -o in/again; lom fix in -o in/again; rm -r in/again/a.xml in/again/sub; rmdir in/again")
            .status,
        0
    );
    assert_eq!(read(&dir, "out/sub/b.xml"), FULL.replace("4200", "big"));
    assert_eq!(
        run(
            &dir,
            "chmod 640 in/a.xml; lom fix --in-place in/a.xml && ls -l in/a.xml | cut -c1-10; ls in"
        )
        .out,
        "-rw-r-----\na.xml\nsub\n"
    );
    assert_eq!(read(&dir, "in/a.xml"), FULL);
}

#[test]
fn a_failed_write_leaves_the_old_file_whole() {
    let wrong = FULL.replace("final", "Final");
    let dir = folder(&[("a.xml", &wrong)]);
    assert_eq!(
        run(&dir, "trap '' XFSZ; ulimit -f 1; lom fix --in-place a.xml").status,
        2
    );
    assert_eq!(
        (read(&dir, "a.xml"), run(&dir, "ls").out),
        (wrong, "a.xml\n".into())
    );
}

#[test]
fn convert_writes_one_record_to_a_file_and_several_to_a_folder() {
    let dir = folder(&[
        ("in/a.xml", FULL),
        ("in/a.json", "{}"),
        ("in/list.xml", &format!("<list>{0}{0}</list>", record(""))),
        ("tw.xml", UPLOAD),
    ]);
    std::fs::write(
        dir.path().join("in/p.zip"),
        package(&[("../../up.xml", FULL)]),
    )
    .unwrap();
    assert_eq!(
        run(&dir, "lom convert --to json in/a.xml -o a.json && lom convert --to imsmd a.json | lom validate -").status,
        0
    );
    assert_eq!(
        run(
            &dir,
            "lom convert --from tw --to ieee tw.xml | lom validate -"
        )
        .status,
        0
    );
    assert_eq!(
        run(&dir, "lom convert --to dc in -o out && LC_ALL=C ls out").out,
        "a.xml\na~2.xml\nlist-1.xml\nlist-2.xml\np-------up.xml\n"
    );
    assert_eq!(
        run(&dir, "lom convert --to json in/list.xml -o two && ls two").out,
        "list-1.json\nlist-2.json\n"
    );
    let refused = run(&dir, "lom convert --to dc in/list.xml");
    assert!(refused.status == 2 && refused.out.is_empty() && refused.err.contains("-o"));
    assert_eq!(
        run(&dir, "lom convert --to dc in/a.xml -o in/a.xml").status,
        2
    );
    assert_eq!(read(&dir, "in/a.xml"), FULL);
}

#[test]
fn convert_fails_for_what_the_target_requires_and_for_denied_losses() {
    let dir = folder(&[("a.xml", FULL)]);
    let ran = run(&dir, "lom convert --to tw a.xml");
    assert!(
        ran.status == 1
            && ran.err.contains("error[tw-required]")
            && ran.out.contains("<InteractivityType>")
    );
    assert_eq!(
        ["", "--deny-warnings"]
            .map(|flag| run(&dir, &format!("lom convert --to dc {flag} a.xml")).status),
        [0, 1]
    );
}
