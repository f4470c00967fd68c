//! Scenes as the fragment of a link: `problem=quartic&interaction=10&methods=egm,ppm&ppm.step=0.025&v=1`.
//!
//! The version comes last and is required, so a link that was cut short is known for one.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::{Method, Problem, Scene, VERSION, check_length, check_method_count, check_version};
use crate::error::{Error, Result, quoted};
use crate::number;
use crate::parameter::Settings;

/// Leaves numbers and lists readable, and nothing that Markdown or an HTML attribute would trip on.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b',')
    .remove(b';')
    .remove(b':')
    .remove(b'/')
    .remove(b'+');

impl Scene {
    /// Reads a link to a scene, or only its fragment.
    ///
    /// ```
    /// let scene = saddlescope::Scene::from_link("index.html#problem=quartic&interaction=10&v=1")?;
    /// assert_eq!(scene.to_link(), "problem=quartic&interaction=10&v=1");
    /// # Ok::<(), saddlescope::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the link is damaged or cut short, a key is unknown, or a value is out of range.
    pub fn from_link(link: &str) -> Result<Self> {
        check_length("link", link.len())?;
        let fragment = link.trim().split_once('#').map_or(link.trim(), |(_, fragment)| fragment);
        // Some hosts escape the whole fragment, or its ampersands, once more.
        let fragment =
            if fragment.contains('=') { fragment.replace("&amp;", "&") } else { decode(fragment)? };
        if fragment.starts_with('{') {
            return Self::from_json(&decode(&fragment)?);
        }
        let mut pairs = pairs(&fragment)?;
        let mut take =
            |key: &str| pairs.iter().position(|pair| pair.0 == key).map(|index| pairs.remove(index).1);

        let (version, preset) = (take("v"), take("preset"));
        match (version, &preset) {
            (Some(version), _) => {
                check_version(number::read(&version).ok_or_else(|| damaged("its version", &version))?)?
            }
            (None, Some(_)) => {}
            (None, None) => return Err(Error::at("link", "is cut short or damaged: it should end with v=1")),
        }
        let mut scene = match (preset, take("problem")) {
            (Some(preset), None) => Self::preset(&preset)?,
            (None, Some(kind)) => Self::new(Problem::named(&kind).map_err(|error| error.inside("problem"))?),
            _ => return Err(Error::at("link", "must name either a problem or a preset")),
        };
        if let Some(methods) = take("methods") {
            let keys = methods.split(',').filter(|key| !key.is_empty());
            check_method_count(keys.clone().count())?;
            scene.methods =
                keys.map(Method::named).collect::<Result<_>>().map_err(|error| error.inside("methods"))?;
        }
        pairs.iter().try_for_each(|(key, value)| scene.set_from_link(key, value))?;
        Ok(scene)
    }

    /// The fragment of a link to the scene, without the `#`. [`Scene::from_link`] reads it back exactly.
    pub fn to_link(&self) -> String {
        let mut pairs = vec![format!("problem={}", self.problem.kind.key)];
        write(&mut pairs, "", &self.problem.settings);
        let keys =
            |scene: &Self| scene.methods.iter().map(|method| method.kind.key).collect::<Vec<_>>().join(",");
        if keys(self) != keys(&Self::new(Problem { kind: self.problem.kind, settings: Settings::new(&[]) })) {
            pairs.push(format!("methods={}", keys(self)));
        }
        for (index, method) in self.methods.iter().enumerate() {
            write(&mut pairs, &format!("{}.", self.method_name(index)), &method.settings);
        }
        write(&mut pairs, "", &self.run_settings);
        write(&mut pairs, "", &self.view);
        pairs.push(format!("v={VERSION}"));
        pairs.join("&")
    }

    /// `ppm` for the first method of that kind, `ppm2` for the second.
    fn method_name(&self, index: usize) -> String {
        let key = self.methods[index].kind.key;
        match self.methods[..index].iter().filter(|method| method.kind.key == key).count() {
            0 => key.to_owned(),
            earlier => format!("{key}{}", earlier + 1),
        }
    }

    fn set_from_link(&mut self, key: &str, text: &str) -> Result<()> {
        if let Some((name, key)) = key.split_once('.') {
            let names: Vec<_> = (0..self.methods.len()).map(|index| self.method_name(index)).collect();
            let known: Vec<_> = names.iter().map(String::as_str).collect();
            let index = known.iter().position(|&own| own == name);
            let settings = &mut self.methods
                [index.ok_or_else(|| Error::unknown("link", "method", name, &known))?]
            .settings;
            return settings
                .lookup(key, &[])
                .and_then(|p| settings.set_text(p, text))
                .map_err(|error| error.inside(name));
        }
        let mut known = vec!["methods"];
        for settings in [&mut self.problem.settings, &mut self.run_settings, &mut self.view] {
            if let Some(parameter) = settings.find(key) {
                return settings.set_text(parameter, text);
            }
            known.extend(settings.parameters().iter().map(|parameter| parameter.key));
        }
        Err(Error::unknown("link", "key", key, &known))
    }
}

/// More pairs than any scene has parameters.
const MOST_PAIRS: usize = 400;

fn pairs(fragment: &str) -> Result<Vec<(String, String)>> {
    let mut pairs: Vec<(String, String)> = Vec::new();
    for pair in fragment.split('&').filter(|pair| !pair.is_empty()) {
        let (key, value) = pair.split_once('=').ok_or_else(|| damaged("a part with no value,", pair))?;
        let key = decode(key)?;
        if pairs.iter().any(|(earlier, _)| *earlier == key) {
            return Err(Error::at("link", format!("gives {} twice", quoted(&key))));
        }
        if pairs.len() == MOST_PAIRS {
            return Err(Error::at("link", format!("has more than {MOST_PAIRS} parts")));
        }
        pairs.push((key, decode(value)?));
    }
    Ok(pairs)
}

fn decode(text: &str) -> Result<String> {
    Ok(percent_decode_str(text).decode_utf8().map_err(|_| damaged("the escapes in", text))?.into_owned())
}

fn damaged(what: &str, text: &str) -> Error {
    Error::at("link", format!("is damaged at {what} {}", quoted(text)))
}

fn write(pairs: &mut Vec<String>, prefix: &str, settings: &Settings) {
    for (parameter, value) in settings.given() {
        pairs.push(format!(
            "{prefix}{}={}",
            parameter.key,
            utf8_percent_encode(&value.to_text(",", ";"), ESCAPED)
        ));
    }
}
