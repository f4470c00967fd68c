//! A figure's work in a worker, for `www/element/delegation.js`.

use wasm_bindgen::prelude::*;

use super::clock::work_for;
use crate::scene::Scene;
use crate::view::LiveScene;

/// A worker computes a scene's own runs for this many milliseconds between two reports.
const MILLISECONDS: f64 = 80.0;

/// A worker's copy of a figure's scene.
#[wasm_bindgen]
pub struct WorkerScene(LiveScene);

#[wasm_bindgen]
impl WorkerScene {
    /// A copy of the default scene.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Result<WorkerScene, JsError> {
        Ok(Self(LiveScene::new(Scene::default())?))
    }

    /// Works on a `piece` of the figure's work, and returns the answer. If a `scene` is given, as JSON, the copy
    /// changes to it first.
    pub fn answer(&mut self, piece: &[u8], scene: Option<String>) -> Result<Vec<u8>, JsError> {
        if let Some(scene) = scene {
            self.0.change_to(Scene::from_json(&scene)?)?;
        }
        let mut work = self.0.work_on(piece);
        work_for(MILLISECONDS, &mut work);
        Ok(work.answer())
    }
}

/// Gives an exported class the methods that the script needs to pass the work of the class's `live()` scene to workers.
/// The class must define `take_back` itself.
macro_rules! delegating {
    ($class:ident) => {
        #[wasm_bindgen]
        impl $class {
            /// A number that changes when the pieces that workers are computing become useless.
            pub fn generation(&mut self) -> u32 {
                self.live().workers().generation()
            }

            /// How many workers could be kept busy.
            #[wasm_bindgen(js_name = workersWanted)]
            pub fn workers_wanted(&mut self) -> usize {
                self.live().workers().wanted()
            }

            /// Whether no work is to be done on this thread until a worker has answered.
            #[wasm_bindgen(js_name = waitsForWorkers)]
            pub fn waits_for_workers(&mut self) -> bool {
                self.live().awaits_workers()
            }

            /// The scene for workers, as JSON.
            #[wasm_bindgen(js_name = workersScene)]
            pub fn workers_scene(&mut self) -> String {
                self.live().scene().to_json()
            }

            /// The next piece of work for a worker. A piece of a map has at most `size` runs.
            #[wasm_bindgen(js_name = handOut)]
            pub fn hand_out(&mut self, size: usize) -> Option<Vec<u8>> {
                self.live().workers().hand_out(size)
            }

            /// Does all further work on this thread.
            #[wasm_bindgen(js_name = giveUpOnWorkers)]
            pub fn give_up_on_workers(&mut self) {
                self.live().workers().give_up();
            }
        }
    };
}
pub(super) use delegating;
