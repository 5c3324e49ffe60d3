//! Collecting, for code whose speed does not matter.
//!
//! `collect` is compiled again for every iterator, and optimises its closures at each of a dozen
//! layers, which makes the first build long. This is compiled once for each type that it makes.

pub(crate) trait Gather: Iterator + Sized {
    /// Like [`Iterator::collect`].
    fn gather<C: FromIterator<Self::Item>>(mut self) -> C {
        let fewest = self.size_hint().0;
        Erased { next: &mut || self.next(), fewest }.collect()
    }
}

impl<I: Iterator> Gather for I {}

struct Erased<'a, T> {
    next: &'a mut dyn FnMut() -> Option<T>,
    fewest: usize,
}

impl<T> Iterator for Erased<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.fewest = self.fewest.saturating_sub(1);
        (self.next)()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.fewest, None)
    }
}

#[cfg(test)]
mod tests {
    use super::Gather;

    #[test]
    fn a_list_of_known_length_takes_no_spare_room() {
        let list: Vec<_> = (0..1000).gather();
        assert_eq!((list.capacity(), list), (1000, Vec::from_iter(0..1000)));
    }

    #[test]
    fn it_stops_at_the_first_failure() {
        let mut seen = 0;
        let items = [Ok(1), Err(2), Err(3)].into_iter().inspect(|_| seen += 1);
        assert_eq!((items.gather::<Result<Vec<i32>, _>>(), seen), (Err(2), 2));
    }
}
