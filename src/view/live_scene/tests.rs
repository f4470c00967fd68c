//! Work that is done by workers gives the same results as work that is done on the page's thread.

use super::LiveScene;
use crate::export::figure::{self, Style};
use crate::export::svg;
use crate::scene::{Scene, Work};

const LARGE: &str = "problem=random-quadratic&n=210&m=200&methods=egm,jsymm-ls&maxIterations=40";

fn scene(link: &str) -> Scene {
    Scene::from_link(&format!("{link}&v=2")).unwrap()
}

/// A worker's answer to `piece`. If the piece is the scene's own runs, the worker stops after `slices` slices.
fn answer(worker: &mut LiveScene, piece: &[u8], slices: usize) -> Vec<u8> {
    let mut work = worker.work_on(piece);
    for _ in 0..slices {
        if !work.is_done() {
            work.advance();
        }
    }
    work.answer()
}

/// Finishes the `page`'s work with three workers, whose answers come back in reverse order.
fn delegate(page: &mut LiveScene) {
    let mut workers = [0; 3].map(|_| LiveScene::new(page.scene().clone()).unwrap());
    while !page.is_done() {
        if page.workers().wanted() == 0 {
            page.advance();
        }
        let pieces: Vec<_> =
            [700, 1, 90].into_iter().map_while(|size| page.workers().hand_out(size)).collect();
        for (worker, piece) in workers.iter_mut().zip(pieces).rev() {
            page.workers().take_back(&answer(worker, &piece, 7));
        }
    }
}

fn assert_as_if_alone(page: &LiveScene) {
    let mut alone = LiveScene::new(page.scene().clone()).unwrap();
    alone.finish();
    let drawn = |live: &LiveScene| svg::document(&figure::draw(live, Style::PLAIN));
    assert_eq!(page.job().solution(), alone.job().solution());
    assert!(drawn(page) == drawn(&alone));
}

#[test]
fn maps_and_large_problems_are_the_same_however_the_work_is_split() {
    for link in [
        "problem=quartic&interaction=1&methods=newton&mode=basins",
        "problem=quartic&methods=egm&mode=regimes",
        &format!("{LARGE}&projection=principal"),
    ] {
        let mut page = LiveScene::with_workers(scene(link), true).unwrap();
        delegate(&mut page);
        assert_as_if_alone(&page);
    }
}

#[test]
fn a_large_problems_automatic_step_comes_from_its_worker() {
    let mut page = LiveScene::with_workers(scene(LARGE), true).unwrap();
    assert!(page.job().plan.awaits_step && page.workers().are_awaited());
    delegate(&mut page);
    assert!(page.job().plan.methods == LiveScene::new(scene(LARGE)).unwrap().job().plan.methods);
}

#[test]
fn an_answer_about_an_earlier_scene_is_ignored() {
    let mut page = LiveScene::with_workers(scene(LARGE), true).unwrap();
    let late = answer(&mut LiveScene::new(scene(LARGE)).unwrap(), &page.workers().hand_out(1).unwrap(), 1000);
    page.change_to(scene(&format!("{LARGE}&seed=2"))).unwrap();
    page.workers().take_back(&late);
    delegate(&mut page);
    assert_as_if_alone(&page);
}

#[test]
fn the_page_can_finish_what_its_workers_have_begun() {
    for link in [LARGE, "problem=quartic&interaction=1&methods=newton&mode=basins"] {
        let mut page = LiveScene::with_workers(scene(link), true).unwrap();
        while page.workers().wanted() == 0 {
            page.advance();
        }
        let mut worker = LiveScene::new(scene(link)).unwrap();
        let first = answer(&mut worker, &page.workers().hand_out(5).unwrap(), 7);
        page.workers().take_back(&first);
        page.workers().hand_out(5).expect("this one is never answered");
        page.finish();
        assert_as_if_alone(&page);
    }
}

#[test]
fn a_change_keeps_the_runs_that_it_leaves_alone_and_no_others() {
    let base = "problem=quartic&methods=egm,jsymm&starts=4,2;1,1";
    for (link, kept) in [
        (format!("{base}&egm.step=0.001"), [false, false, true, true]),
        (base.replace("1,1", "1,2"), [true, false, true, false]),
        (format!("{base}&tolerance=0.01"), [false; 4]),
        (format!("{base}&interaction=3"), [false; 4]),
    ] {
        let mut live = LiveScene::new(scene(base)).unwrap();
        live.finish();
        live.change_to(scene(&link)).unwrap();
        assert!(live.job().runs.iter().map(|run| run.outcome.is_some()).eq(kept), "{link}");
        live.finish();
        assert_as_if_alone(&live);
    }
}

#[test]
fn pieces_outlast_a_change_that_leaves_their_work_as_it_is() {
    let map = "problem=quartic&interaction=1&methods=newton&mode=basins";
    for (link, change) in [(LARGE, "projection=principal"), (LARGE, "mode=convergence"), (map, "starts=1,1")]
    {
        let (mut page, mut worker) =
            (LiveScene::with_workers(scene(link), true).unwrap(), LiveScene::new(scene(link)).unwrap());
        while page.workers().wanted() == 0 {
            page.advance();
        }
        let (generation, piece) = (page.workers().generation(), page.workers().hand_out(5).unwrap());
        page.change_to(scene(&format!("{link}&{change}"))).unwrap();
        assert_eq!(page.workers().generation(), generation, "{change}");
        page.workers().take_back(&answer(&mut worker, &piece, 7));
        delegate(&mut page);
        assert_as_if_alone(&page);
    }
}

#[test]
fn a_worker_measures_the_series_of_runs_that_the_page_already_has() {
    let mut page = LiveScene::with_workers(scene(LARGE), true).unwrap();
    delegate(&mut page);
    for change in ["quantity=distance&iterate=both", "quantity=value&axis=work"] {
        assert!(!page.change_to(scene(&format!("{LARGE}&mode=convergence&{change}"))).unwrap().runs);
        let early = answer(
            &mut LiveScene::new(page.scene().clone()).unwrap(),
            &page.workers().hand_out(1).unwrap(),
            1,
        );
        page.workers().take_back(&early);
        assert!(page.job().runs.iter().all(|run| run.outcome.is_some()) && page.workers().are_awaited());
        delegate(&mut page);
        assert!(page.job().runs.iter().all(|run| run.series.is_some()));
        assert_as_if_alone(&page);
    }
}
