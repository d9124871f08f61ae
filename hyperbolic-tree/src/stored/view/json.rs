//! The JSON of a saved view. A field that an earlier release would refuse needs a new [`VERSION`].

use hyperbolic_core::NodeName;
use serde::{Deserialize, Deserializer, Serialize, de};

use super::SavedView;
use crate::data::Top;
use crate::nodes::{Nodes, Pose};
use crate::{Error, Options};

const FORMAT: &str = "hyptree view";
pub(super) const VERSION: u32 = 5;
/// The first version that has `branch`.
const WITH_BRANCH: u32 = 3;

/// What every version has. It is read first, so that a newer view is refused for being newer.
#[derive(Deserialize)]
#[serde(expecting = "a saved view, which is an object")]
struct Header {
    format: Option<String>,
    version: Option<u64>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredView {
    format: String,
    version: u32,
    #[serde(deserialize_with = "checked_options")]
    options: Options,
    #[serde(skip_serializing_if = "is_root")]
    root: NodeName,
    #[serde(skip_serializing_if = "is_root")]
    branch: NodeName,
    focus: NodeName,
    #[serde(skip_serializing_if = "Option::is_none")]
    second_focus: Option<NodeName>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    collapsed: Vec<NodeName>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    links_of: Vec<NodeName>,
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "checked_pose")]
    pose: Option<Pose<NodeName>>,
}

pub(super) fn write(view: &SavedView) -> String {
    let SavedView { options, top: Top { root, branch }, nodes, .. } = view.clone();
    let Nodes { focus, second_focus, collapsed, linked: links_of, pose, .. } = nodes;
    let least = if is_root(&branch) { 1 } else { WITH_BRANCH };
    let version = options.given().filter_map(|field| field.saved_since).fold(least, u32::max);
    let format = FORMAT.to_owned();
    let stored = StoredView {
        format,
        version,
        options,
        root,
        branch,
        focus,
        second_focus,
        collapsed,
        links_of,
        pose,
    };
    serde_json::to_string_pretty(&stored).expect("every key is text") + "\n"
}

pub(super) fn read(json: &str) -> Result<SavedView, Error> {
    check_header(json)?;
    let StoredView {
        options,
        root,
        branch,
        focus,
        second_focus,
        collapsed,
        links_of: linked,
        pose,
        ..
    } = serde_json::from_str(json).map_err(in_quotes)?;
    let nodes = Nodes { focus, second_focus, collapsed, put_away: Vec::new(), linked, pose };
    Ok(SavedView { options, top: Top { root, branch }, nodes, file: None })
}

fn check_header(json: &str) -> Result<(), Error> {
    let foreign = |cause: String| Error::input(cause).at("it is not a saved view");
    let header: Header = serde_json::from_str(json).map_err(|cause| foreign(cause.to_string()))?;
    if header.format.as_deref() != Some(FORMAT) {
        return Err(foreign(format!("its \"format\" is not {FORMAT:?}")));
    }
    match header.version {
        None | Some(0) => Err(foreign("it has no \"version\"".to_owned())),
        Some(newer) if newer > VERSION.into() => Err(Error::input(format!(
            "it is a saved view of version {newer}, and this release reads up to version {VERSION}"
        ))),
        Some(_) => Ok(()),
    }
}

/// The names in it are keys of the file, and not options for a program to call by its own names.
fn in_quotes(cause: serde_json::Error) -> Error {
    Error::input(cause.to_string().replace('`', "\""))
}

fn is_root(name: &NodeName) -> bool {
    *name == NodeName::default()
}

fn checked_options<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Options, D::Error> {
    let options = Options::deserialize(deserializer)?;
    if let Some(field) = options.given().find(|field| field.saved_since.is_none()) {
        return Err(de::Error::custom(format!("a view has no {:?} among its options", field.name)));
    }
    crate::layouts::check(&options).map_err(de::Error::custom)?;
    Ok(options)
}

fn checked_pose<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<Pose<NodeName>>, D::Error> {
    let pose = Option::<Pose<NodeName>>::deserialize(deserializer)?;
    pose.iter().try_for_each(Pose::check).map_err(de::Error::custom)?;
    Ok(pose)
}
