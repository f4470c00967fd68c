//! Scenes as the fragment of a link: `problem=quartic&interaction=10&methods=egm,ppm&ppm.step=0.025&v=2`.
//!
//! The version comes last and is required, so that a truncated link is detected. A tour's second step has its caption
//! in `step2`, and its scene in keys such as `step2.problem`.

use std::sync::{Arc, OnceLock};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::format::{FIRST_VERSION, VERSION, check_length, check_method_count, check_version};
use super::migration::{migrate_methods, migrate_view};
use super::presets::{Preset, TOUR};
use super::renumbering::renumbered;
use super::tour::{OF_WHOLE_TOUR, check_step_count};
use super::{ChosenMethod, MethodName, Problem, Scene, TourStep, captions, display, json};
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::method::{COLOR, LABEL};
use crate::number;
use crate::parameter::{Parameter, Settings, Value};

/// The characters to escape. Numbers and lists stay readable, and nothing is left that could break Markdown or HTML.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b',')
    .remove(b';')
    .remove(b':')
    .remove(b'/')
    .remove(b'+');

/// Reads a link or its fragment, which may hold the `view_parameters`.
pub fn read(link: &str, view_parameters: &'static [Parameter]) -> Result<Scene> {
    check_length("link", link.len())?;
    let fragment = fragment_of(link.trim());
    // Some hosts escape the whole fragment, or its ampersands, once more.
    let is_escaped = !fragment.contains('=');
    let fragment = if is_escaped { decode(fragment)? } else { fragment.replace("&amp;", "&") };
    if fragment.starts_with('{') {
        // If decoding has restored the quotes, the JSON is fully decoded, and any percent sign that remains is part of
        // its text.
        let is_plain = is_escaped && fragment.contains('"');
        return json::read(&if is_plain { fragment } else { decode(&fragment)? }, view_parameters);
    }
    let (mut own, steps) = Pairs::read(&fragment)?;
    let version = match own.take("v") {
        Some(version) => {
            check_version(number::read(&version).ok_or_else(|| damaged("its version", &version))?)?
        }
        None if own.get("preset").is_some() => FIRST_VERSION,
        None => {
            let why = format!("is cut short or damaged: it should end with its version, such as v={VERSION}");
            return Err(Error::at("link", why).of_kind(ErrorKind::Syntax));
        }
    };
    let steps = match own.take("steps") {
        Some(_) if !steps.is_empty() => return Err(Error::at("link", "gives both a named tour and steps")),
        Some(preset) => Some(read_preset(&preset, view_parameters)?.steps)
            .filter(|steps| !steps.is_empty())
            .ok_or_else(|| Error::at("steps", format!("the preset {} is no tour", quoted(&preset))))?,
        None => Arc::new(tour(steps, version, view_parameters)?),
    };
    scene(own, steps, version, view_parameters)
}

/// What follows the `#` of a `link`, or the whole link if it is only a fragment. The `#` of a colour does not count.
fn fragment_of(link: &str) -> &str {
    let begins_colour = |before: &str| before.ends_with(&format!(".{}=", COLOR.key));
    link.split_once('#').filter(|(before, _)| !begins_colour(before)).map_or(link, |(_, fragment)| fragment)
}

fn scene(
    mut pairs: Pairs,
    steps: Arc<Vec<TourStep>>,
    version: u32,
    view_parameters: &'static [Parameter],
) -> Result<Scene> {
    let (preset, at_step) = (pairs.take("preset"), pairs.get(display::AT_STEP.key).and_then(number::read));
    let (problem, methods) = (pairs.take("problem"), pairs.take("methods"));
    let scene = match (&preset, &problem) {
        (Some(preset), None) => {
            let scene = read_preset(preset, view_parameters)?;
            // A preset that is a tour opens at the step that the link names.
            at_step.and_then(|_| Scene::of_tour(scene.steps.clone(), at_step)).or(Some(scene))
        }
        (None, Some(kind)) => {
            Some(Scene::new(Problem::named(kind).map_err(|error| error.inside("problem"))?, view_parameters))
        }
        (None, None) => Scene::of_tour(steps.clone(), at_step),
        _ => None,
    };
    let mut scene = scene.ok_or_else(|| {
        Error::at("link", "must name either a problem or a preset").of_kind(ErrorKind::Missing)
    })?;
    if !steps.is_empty() {
        scene.steps = steps;
    }
    let unchanged = preset.is_some().then(|| scene.clone());
    if let Some(methods) = &methods {
        let keys = methods.split(',').filter(|key| !key.is_empty());
        check_method_count(keys.clone().count())?;
        scene.methods =
            keys.map(ChosenMethod::named).collect::<Result<_>>().map_err(|error| error.inside("methods"))?;
        ChosenMethod::number_copies(&mut scene.methods);
    }
    pairs.0.iter().try_for_each(|(key, value)| set(&mut scene, key, value))?;
    // Whatever comes from a preset or from a step is in the current version already.
    if methods.is_some() {
        migrate_methods(&mut scene.methods, version);
    }
    if problem.is_some() {
        migrate_view(&mut scene.view, version);
    }
    if problem.is_none() && pairs.get(display::VERDICTS.key).is_some() {
        scene.pass_verdicts_to_steps();
    }
    if let Some(preset) = unchanged.filter(|_| pairs.get(display::CAPTION.key).is_none()) {
        captions::drop_if_outdated(&mut scene, &preset);
    }
    Ok(scene)
}

fn tour(listed: Vec<Pairs>, version: u32, view_parameters: &'static [Parameter]) -> Result<Vec<TourStep>> {
    let mut steps = Vec::new();
    for (index, mut pairs) in listed.into_iter().enumerate() {
        if pairs.0.is_empty() {
            return Err(Error::at("link", format!("lacks step{}, though it has later steps", index + 1))
                .of_kind(ErrorKind::Missing));
        }
        let caption = pairs.take("").unwrap_or_default();
        let step = scene(pairs, Arc::default(), version, view_parameters)
            .and_then(|own| TourStep::new(&caption, &own));
        steps.push(step.map_err(|error| error.inside(&format!("step{}", index + 1)))?);
    }
    Ok(steps)
}

/// The scene of the preset with this `name`.
pub fn read_preset(name: &str, view_parameters: &'static [Parameter]) -> Result<Scene> {
    let preset = Preset::named(name)?;
    let mut scene = read(preset.link, view_parameters)?;
    if let Some(entry) = &preset.gallery {
        scene.view.set(&display::CAPTION, Value::Text(entry.caption.to_owned()))?;
    }
    Ok(scene)
}

/// The fragment of a link to the scene, without the `#`. [`read`] reads it back exactly.
pub fn write(scene: &Scene) -> String {
    let mut pairs = Vec::new();
    if scene.is_as_recorded() {
        let given =
            OF_WHOLE_TOUR.iter().filter_map(|&parameter| Some((parameter, scene.view.get(parameter)?)));
        pairs.extend(given.map(|(parameter, value)| pair(parameter.key, &value.to_text("", ""))));
    } else {
        add_scene(&mut pairs, "", scene);
    }
    if has_the_named_tour(scene) {
        pairs.push(pair("steps", TOUR));
    } else {
        for (index, step) in scene.steps.iter().enumerate() {
            pairs.push(pair(&format!("step{}", index + 1), &step.caption));
            add_scene(&mut pairs, &format!("step{}.", index + 1), &step.scene);
        }
    }
    pairs.push(format!("v={VERSION}"));
    pairs.join("&")
}

/// Whether the scene's steps are those of the preset [`TOUR`].
pub fn has_the_named_tour(scene: &Scene) -> bool {
    // The tour is cached, since the controls call this function in every frame.
    static STEPS: OnceLock<Arc<Vec<TourStep>>> = OnceLock::new();
    let read = || read_preset(TOUR, scene.view.parameters()).map(|own| own.steps).unwrap_or_default();
    !scene.steps.is_empty() && *STEPS.get_or_init(read) == scene.steps
}

/// Adds all of a scene but its tour, with a `prefix` to each key.
fn add_scene(pairs: &mut Vec<String>, prefix: &str, scene: &Scene) {
    pairs.push(format!("{prefix}problem={}", scene.problem.kind.key));
    add_settings(pairs, prefix, &scene.problem.settings);
    let keys: Vec<_> = scene.methods.iter().map(|method| method.kind.key).collect();
    if keys != scene.problem.kind.methods {
        pairs.push(format!("{prefix}methods={}", keys.join(",")));
    }
    let scene = renumbered(scene);
    for method in &scene.methods {
        let prefix = format!("{prefix}{}.", MethodName::of(method));
        add_settings(pairs, &prefix, &method.settings);
        add_settings(pairs, &prefix, &method.style);
    }
    add_settings(pairs, prefix, &scene.run_settings);
    add_settings(pairs, prefix, &scene.view);
}

/// Sets what one pair of a link names.
fn set(scene: &mut Scene, key: &str, text: &str) -> Result<()> {
    if let Some((name, key)) = key.split_once('.') {
        let names: Vec<_> = scene.methods.iter().map(|method| MethodName::of(method).to_string()).collect();
        let known: Vec<_> = names.iter().map(String::as_str).collect();
        let index = known.iter().position(|&own| own == name);
        let settings = scene.methods[index.ok_or_else(|| Error::unknown("link", "method", name, &known))?]
            .settings_with(key);
        return settings
            .lookup(key, &[LABEL.key, COLOR.key])
            .and_then(|p| settings.set_text(p, text))
            .map_err(|error| error.inside(name));
    }
    let mut known = vec!["methods"];
    for settings in [&mut scene.problem.settings, &mut scene.run_settings, &mut scene.view] {
        if let Some(parameter) = settings.find(key) {
            return settings.set_text(parameter, text);
        }
        known.extend(settings.parameters().iter().map(|parameter| parameter.key));
    }
    Err(Error::unknown("link", "key", key, &known))
}

/// The most pairs for one scene or step. No valid scene has this many settings, so the limit only makes the refusal of
/// a huge link quick.
const MOST_PAIRS: usize = 400;

/// The keys and values of one scene.
#[derive(Default)]
struct Pairs(Vec<(String, String)>);

impl Pairs {
    /// Splits a link into `key=value` pairs. Returns the scene's pairs, and those of each step of its tour.
    /// `step2.key=…` is stored for step 2 under `key`, and the caption `step2=…` under the empty key.
    fn read(fragment: &str) -> Result<(Self, Vec<Self>)> {
        let (mut own, mut steps) = (Self::default(), Vec::new());
        for pair in fragment.split('&').filter(|pair| !pair.is_empty()) {
            let (name, value) = pair.split_once('=').ok_or_else(|| damaged("a part with no value,", pair))?;
            let name = decode(name)?;
            let (head, rest) = name.split_once('.').unwrap_or((&name, ""));
            let (pairs, key) = match head.strip_prefix("step").and_then(|number| number.parse().ok()) {
                Some(number @ 1usize..) => {
                    check_step_count(number)?;
                    steps.resize_with(steps.len().max(number), Self::default);
                    (&mut steps[number - 1], rest)
                }
                _ => (&mut own, name.as_str()),
            };
            if pairs.get(key).is_some() {
                return Err(Error::at("link", format!("gives {} twice", quoted(&name))));
            }
            if pairs.0.len() == MOST_PAIRS {
                let why = format!(
                    "gives one scene more than {MOST_PAIRS} settings, which is more than a scene has"
                );
                return Err(Error::at("link", why).of_kind(ErrorKind::Limit));
            }
            pairs.0.push((key.to_owned(), decode(value)?));
        }
        Ok((own, steps))
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|pair| pair.0 == key).map(|pair| pair.1.as_str())
    }

    fn take(&mut self, key: &str) -> Option<String> {
        self.0.iter().position(|pair| pair.0 == key).map(|index| self.0.remove(index).1)
    }
}

fn decode(text: &str) -> Result<String> {
    Ok(percent_decode_str(text).decode_utf8().map_err(|_| damaged("the escapes in", text))?.into_owned())
}

fn damaged(what: &str, text: &str) -> Error {
    Error::at("link", format!("is damaged at {what} {}", quoted(text))).of_kind(ErrorKind::Syntax)
}

fn pair(key: &str, text: &str) -> String {
    format!("{key}={}", utf8_percent_encode(text, ESCAPED))
}

fn add_settings(pairs: &mut Vec<String>, prefix: &str, settings: &Settings) {
    for (parameter, value) in settings.given() {
        pairs.push(pair(&format!("{prefix}{}", parameter.key), &value.to_text(",", ";")));
    }
}
