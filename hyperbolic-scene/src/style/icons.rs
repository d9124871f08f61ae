use std::io;
use std::sync::Arc;

use crate::Image;
use crate::text::thousands;

type Load = dyn Fn(&str) -> io::Result<Image> + Send + Sync;

/// More icons than this are forgotten between pictures, so that browsing does not fill the memory.
const MOST_KEPT: usize = 4_096;
/// More failures than this in one picture get one warning between them.
const MOST_WARNINGS: usize = 3;

/// The icons that have been asked for; `None` for one that failed.
#[derive(Clone, Default)]
pub(crate) struct Icons {
    load: Option<Arc<Load>>,
    known: foldhash::HashMap<String, Option<Arc<Image>>>,
    /// The name and the cause of each that has failed in this picture.
    failures: Vec<(String, String)>,
}

impl Icons {
    pub(crate) fn new(load: Arc<Load>) -> Self {
        Self { load: Some(load), ..Self::default() }
    }

    pub(crate) fn get(&mut self, name: &str) -> Option<Arc<Image>> {
        let load = self.load.as_ref()?;
        if !self.known.contains_key(name) {
            let icon = load(name);
            self.failures.extend(icon.as_ref().err().map(|it| (name.to_owned(), it.to_string())));
            self.known.insert(name.to_owned(), icon.ok().map(Arc::new));
        }
        self.known[name].clone()
    }

    /// Ends a picture, and gives its warnings.
    pub(crate) fn finish(&mut self) -> Vec<String> {
        if self.known.len() > MOST_KEPT {
            self.known.retain(|_, icon| icon.as_ref().is_some_and(|it| Arc::strong_count(it) > 1));
        }
        let mut failures = std::mem::take(&mut self.failures);
        if failures.len() > MOST_WARNINGS {
            let (count, (name, cause)) = (thousands(failures.len()), failures.swap_remove(0));
            return vec![format!("{count} icons are left out, such as {name:?}: {cause}")];
        }
        let warning = |(name, cause)| format!("the icon {name:?} is left out: {cause}");
        failures.into_iter().map(warning).collect()
    }
}
