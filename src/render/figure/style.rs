//! Colours and pens. The hues are Okabe and Ito's, for colour-blind readers.

/// `0xRRGGBB`.
pub(super) type Colour = u32;

pub(super) const BLACK: Colour = 0x000000;
pub(super) const WHITE: Colour = 0xFFFFFF;
pub(super) const BLUE: Colour = 0x005C94;
pub(super) const PALE_BLUE: Colour = 0xE6F3FB;
pub(super) const SHADE: Colour = 0xF7EBB0;
pub(super) const SKY: Colour = 0xB0DAF3;
pub(super) const GREY: Colour = 0x777777;
pub(super) const VERMILION: Colour = 0xC45500;

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub(super) colour: Colour,
    pub(super) width: f64,
    /// The length of each dash and each space.
    pub(super) dash: Option<f64>,
}

pub(super) const THIN: Pen = Pen::solid(BLACK, 0.35);
pub(super) const AXIS: Pen = Pen::solid(BLACK, 0.5);
pub(super) const END: Pen = Pen::solid(BLACK, 0.9);
pub(super) const CURVE: Pen = Pen::solid(BLUE, 1.2);
pub(super) const WINDOW: Pen = Pen::solid(BLACK, 0.6);
pub(super) const OVERLOADED: Pen = Pen::solid(VERMILION, 1.8);
pub(super) const GUIDE: Pen = Pen { dash: Some(1.0), ..Pen::solid(GREY, 0.4) };
pub(super) const LIMIT: Pen = Pen { dash: Some(2.5), ..Pen::solid(VERMILION, 1.0) };

impl Pen {
    pub(super) const fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: None }
    }
}
