//! The history for undo and redo. All the changes of one *stroke* are undone together. A stroke is one click, one drag,
//! one held key, one turn of the wheel, or one spell of typing.

use crate::html::{Event, EventKind};
use crate::parameter::{Parameter, Value};
use crate::scene::{ChosenMethod, Scene, display};

const MOST_STEPS: usize = 200;
/// To limit memory, old steps are also dropped once the history's matrices hold more than this many numbers in all.
const MOST_NUMBERS: usize = 10_000_000;

/// Everything that undo restores.
#[derive(Clone)]
pub struct Snapshot {
    pub scene: Scene,
    pub baseline: Scene,
    pub disabled_methods: Vec<ChosenMethod>,
}

#[derive(Default)]
pub struct History {
    past: Vec<Snapshot>,
    present: Option<Snapshot>,
    future: Vec<Snapshot>,
    /// The number of the current stroke.
    stroke: u32,
    /// The stroke in which the last key was pressed. The repeats of a held key return to that stroke.
    key_stroke: u32,
    /// The stroke that made the `present` snapshot.
    recorded_stroke: Option<u32>,
    is_wheeling: bool,
}

impl History {
    /// An empty history that begins at this `snapshot`.
    pub fn starting_at(snapshot: Snapshot) -> Self {
        Self { present: Some(snapshot), ..Self::default() }
    }

    /// Makes the next change a separate step.
    pub fn end_stroke(&mut self) {
        self.stroke += 1;
    }

    /// Decides whether an event begins a new stroke. It must be called before the event is handled.
    pub fn note(&mut self, kind: EventKind, event: &Event) {
        if event.key == "Shift" || ["control", "meta"].contains(&event.shortcut.as_str()) {
            return;
        }
        match kind {
            EventKind::KeyDown if event.is_repeat => self.stroke = self.key_stroke,
            EventKind::KeyDown => {
                if !event.is_typing || event.key == "Enter" {
                    self.end_stroke();
                }
                self.key_stroke = self.stroke;
            }
            EventKind::PointerDown if event.pointer.is_primary => self.end_stroke(),
            EventKind::Click => self.end_stroke(),
            EventKind::Wheel if !self.is_wheeling => self.end_stroke(),
            _ => {}
        }
        self.is_wheeling = kind == EventKind::Wheel || (self.is_wheeling && kind == EventKind::PointerMove);
    }

    /// Records the state after a change. Moving along the timeline does not count as a step.
    pub fn record(&mut self, snapshot: Snapshot) {
        let Some(before) = self.present.replace(snapshot.clone()) else { return };
        let unpaused = |mut scene: Scene| {
            scene.view.clear(&display::ITERATION);
            scene
        };
        if unpaused(before.scene.clone()) == unpaused(snapshot.scene) {
            return;
        }
        if self.recorded_stroke.replace(self.stroke) != Some(self.stroke) {
            self.past.push(before);
        }
        self.future.clear();
        while self.past.len() > MOST_STEPS
            || (self.past.len() > 1 && self.past.iter().map(numbers).sum::<usize>() > MOST_NUMBERS)
        {
            self.past.remove(0);
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Goes one step back, and returns the snapshot to restore.
    pub fn go_back(&mut self) -> Option<Snapshot> {
        self.future.extend(self.present.replace(self.past.pop()?));
        self.recorded_stroke = None;
        self.present.clone()
    }

    /// Goes one step forward, and returns the snapshot to restore.
    pub fn go_forward(&mut self) -> Option<Snapshot> {
        self.past.extend(self.present.replace(self.future.pop()?));
        self.recorded_stroke = None;
        self.present.clone()
    }
}

fn numbers(Snapshot { scene, baseline, .. }: &Snapshot) -> usize {
    let size = |(_, value): (&Parameter, &Value)| match value {
        Value::Matrix(rows) => rows.iter().map(Vec::len).sum(),
        _ => 1,
    };
    [scene, baseline]
        .iter()
        .flat_map(|own| own.problem.settings.given().chain(own.run_settings.given()))
        .map(size)
        .sum()
}
