//! Vectors and boxes in the plane.
//!
//! Each operation is exactly rounded, part by part, so it gives the same bits on every processor.
//! Shared by the crates of this workspace, and no part of the public interface.

use std::ops::{Add, AddAssign, Div, Index, IndexMut, Mul, Neg, Sub, SubAssign};

/// A position, an offset or a size.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vec2<T = f64> {
    /// To the right.
    pub x: T,
    /// Upwards.
    pub y: T,
}

/// A box with sides along the axes. It may have no width or height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect<T = f64> {
    /// The lower left corner.
    pub min: Vec2<T>,
    /// The upper right corner.
    pub max: Vec2<T>,
}

impl<T> Vec2<T> {
    /// The vector with these parts.
    #[inline]
    pub const fn new(x: T, y: T) -> Self {
        Self { x, y }
    }

    /// Applies `function` to x, and then to y.
    #[inline]
    pub fn map<U>(self, mut function: impl FnMut(T) -> U) -> Vec2<U> {
        Vec2::new(function(self.x), function(self.y))
    }

    /// Applies `function` to both x, and then to both y.
    #[inline]
    pub fn zip(self, other: Self, mut function: impl FnMut(T, T) -> T) -> Self {
        Self::new(function(self.x, other.x), function(self.y, other.y))
    }
}

impl<T> From<[T; 2]> for Vec2<T> {
    #[inline]
    fn from([x, y]: [T; 2]) -> Self {
        Self { x, y }
    }
}

impl<T> From<Vec2<T>> for [T; 2] {
    #[inline]
    fn from(vector: Vec2<T>) -> Self {
        [vector.x, vector.y]
    }
}

/// Axis 0 is x, and any other is y.
impl<T> Index<usize> for Vec2<T> {
    type Output = T;

    #[inline]
    fn index(&self, axis: usize) -> &T {
        if axis == 0 { &self.x } else { &self.y }
    }
}

impl<T> IndexMut<usize> for Vec2<T> {
    #[inline]
    fn index_mut(&mut self, axis: usize) -> &mut T {
        if axis == 0 { &mut self.x } else { &mut self.y }
    }
}

macro_rules! operators {
    ($($operator:ident::$method:ident($right:ty) = |$a:ident, $b:ident| $result:expr;)*) => {$(
        impl<T: Copy + $operator<Output = T>> $operator<$right> for Vec2<T> {
            type Output = Self;

            #[inline]
            fn $method(self, $b: $right) -> Self {
                let $a = self;
                $result
            }
        }
    )*};
}

operators! {
    Add::add(Self) = |a, b| a.zip(b, T::add);
    Sub::sub(Self) = |a, b| a.zip(b, T::sub);
    Mul::mul(T) = |a, factor| a.map(|part| part * factor);
    Div::div(T) = |a, divisor| a.map(|part| part / divisor);
}

impl<T: Neg<Output = T>> Neg for Vec2<T> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.map(T::neg)
    }
}

impl<T: Copy + Add<Output = T>> AddAssign for Vec2<T> {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<T: Copy + Sub<Output = T>> SubAssign for Vec2<T> {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl<T: num_traits::Float> Vec2<T> {
    /// The scalar product.
    #[inline]
    pub fn dot(self, other: Self) -> T {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points to the left of `self`.
    #[inline]
    pub fn cross(self, other: Self) -> T {
        self.x * other.y - self.y * other.x
    }

    /// The square of the length.
    #[inline]
    pub fn square(self) -> T {
        self.dot(self)
    }

    /// The Euclidean length.
    #[inline]
    pub fn length(self) -> T {
        self.square().sqrt()
    }

    /// Turned anticlockwise by a right angle.
    #[inline]
    pub fn left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// The larger of x and y.
    #[inline]
    pub fn larger_part(self) -> T {
        self.x.max(self.y)
    }

    /// The area of a box of this size.
    #[inline]
    pub fn area(self) -> T {
        self.x * self.y
    }
}

impl Vec2<f32> {
    /// The same vector in `f64`.
    #[inline]
    pub fn widen(self) -> Vec2 {
        self.map(f64::from)
    }
}

impl Vec2 {
    /// The nearest vector in `f32`.
    #[inline]
    pub fn narrow(self) -> Vec2<f32> {
        self.map(|part| part as f32)
    }
}

impl<T: num_traits::Float> Rect<T> {
    /// The box of this width and height about `centre`.
    #[inline]
    pub fn centred(centre: Vec2<T>, size: Vec2<T>) -> Self {
        let half = size / (T::one() + T::one());
        Self { min: centre - half, max: centre + half }
    }

    /// The least box that holds the points, unless there are none.
    #[inline]
    pub fn around(points: impl IntoIterator<Item = impl Into<Vec2<T>>>) -> Option<Self> {
        let points = points.into_iter().map(Into::into);
        points.map(|point| Self { min: point, max: point }).reduce(Self::union)
    }

    /// The least box that holds both.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        // Plain comparisons, since `min` and `max` pay for handling NaN.
        Self {
            min: self.min.zip(other.min, |a, b| if b < a { b } else { a }),
            max: self.max.zip(other.max, |a, b| if b > a { b } else { a }),
        }
    }

    /// The width and height.
    #[inline]
    pub fn size(self) -> Vec2<T> {
        self.max - self.min
    }
}
