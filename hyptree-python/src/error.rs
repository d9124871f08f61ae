//! The library's errors as exceptions.

use std::io;

use hyperbolic_tree::{Error, hyperbolic_io};
use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

/// An exception that has yet to be raised.
pub(crate) struct Failure(PyErr);

pub(crate) type Outcome<T> = Result<T, Failure>;

impl Failure {
    pub(crate) fn of_value(message: impl ToString) -> Self {
        Self(PyValueError::new_err(message.to_string()))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error.inner().downcast_ref::<io::Error>() {
            Some(cause) => Self(io::Error::new(cause.kind(), error.to_string()).into()),
            None => Self::of_value(error),
        }
    }
}

impl From<hyperbolic_io::Error> for Failure {
    fn from(error: hyperbolic_io::Error) -> Self {
        Self::of_value(error)
    }
}

impl From<Failure> for PyErr {
    fn from(Failure(error): Failure) -> Self {
        error
    }
}
