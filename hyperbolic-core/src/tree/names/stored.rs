//! A [`NodeName`] as serde stores it. In a text format it is brief enough to write by hand.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{NodeName, Step};

/// A binary format cannot leave fields out.
type BinaryStep = (String, Option<String>, Option<usize>, Option<[String; 2]>);

#[derive(Serialize, Deserialize)]
#[serde(untagged, deny_unknown_fields)]
#[serde(expecting = "a step must be a label, or an object with `label`, `id`, `nth` or `tips`")]
enum TextStep {
    Label(String),
    Whole {
        #[serde(default, skip_serializing_if = "String::is_empty")]
        label: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        id: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        nth: Option<usize>,
        #[serde(skip_serializing_if = "Option::is_none")]
        tips: Option<[String; 2]>,
    },
}

impl From<Step> for TextStep {
    fn from(step: Step) -> Self {
        match step {
            Step { label, id: None, nth: None, tips: None } => Self::Label(label),
            Step { label, id, nth, tips } => Self::Whole { label, id, nth, tips },
        }
    }
}

impl From<TextStep> for Step {
    fn from(step: TextStep) -> Self {
        match step {
            TextStep::Label(label) => Self { label, ..Self::default() },
            TextStep::Whole { label, id, nth, tips } => Self { label, id, nth, tips },
        }
    }
}

impl Serialize for NodeName {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let steps = self.0.iter();
        if serializer.is_human_readable() {
            serializer.collect_seq(steps.cloned().map(TextStep::from))
        } else {
            serializer.collect_seq(steps.map(|step| (&step.label, &step.id, step.nth, &step.tips)))
        }
    }
}

impl<'de> Deserialize<'de> for NodeName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(if deserializer.is_human_readable() {
            Vec::<TextStep>::deserialize(deserializer)?.into_iter().map(Step::from).collect()
        } else {
            let steps = Vec::<BinaryStep>::deserialize(deserializer)?.into_iter();
            steps.map(|(label, id, nth, tips)| Step { label, id, nth, tips }).collect()
        }))
    }
}
