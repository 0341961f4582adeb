//! Reads an SVG back into shapes, in the units of its view box.

pub struct Shape {
    pub tag: String,
    pub fill: String,
    pub stroke: String,
    pub text: String,
    pub min: [f64; 2],
    pub max: [f64; 2],
}

impl Shape {
    pub fn center(&self) -> [f64; 2] {
        [0, 1].map(|axis| (self.min[axis] + self.max[axis]) / 2.0)
    }

    pub fn holds(&self, point: [f64; 2]) -> bool {
        (0..2).all(|axis| self.min[axis] <= point[axis] && point[axis] <= self.max[axis])
    }
}

pub struct Drawing {
    pub size: [f64; 2],
    pub shapes: Vec<Shape>,
}

impl Drawing {
    pub fn read(svg: &str) -> Drawing {
        let document = roxmltree::Document::parse(svg).unwrap();
        let root = document.root_element();
        let nodes = root
            .descendants()
            .filter(|node| node.is_element() && !["svg", "g"].contains(&node.tag_name().name()));
        Drawing {
            size: ["width", "height"].map(|name| number(root, name)),
            shapes: nodes.map(shape).collect(),
        }
    }

    pub fn all(&self, tag: &str, keep: impl Fn(&Shape) -> bool) -> Vec<&Shape> {
        self.shapes.iter().filter(|shape| shape.tag == tag && keep(shape)).collect()
    }

    pub fn says(&self, words: &str) -> bool {
        self.shapes.iter().any(|shape| shape.text.contains(words))
    }
}

fn number(node: roxmltree::Node, name: &str) -> f64 {
    node.attribute(name).map_or(0.0, |text| text.parse().unwrap())
}

fn shape(node: roxmltree::Node) -> Shape {
    let transform = node.parent().and_then(|parent| parent.attribute("transform"));
    let scale: f64 = transform.map_or(1.0, |text| text["scale(".len()..text.len() - 1].parse().unwrap());
    let [x, y, width, height, cx, cy, r] =
        ["x", "y", "width", "height", "cx", "cy", "r"].map(|name| number(node, name));
    let corners: Vec<[f64; 2]> = match (node.tag_name().name(), node.attribute("points")) {
        (_, Some(points)) => (points.split_whitespace().map(|point| point.split_once(',').unwrap()))
            .map(|(x, y)| [x.parse().unwrap(), y.parse().unwrap()])
            .collect(),
        ("circle", _) => vec![[cx - r, cy - r], [cx + r, cy + r]],
        _ => vec![[x, y], [x + width, y + height]],
    };
    let end = |pick: fn(f64, f64) -> f64| {
        [0, 1].map(|axis| corners.iter().map(|at| at[axis] * scale).reduce(pick).unwrap())
    };
    let text = |name| node.attribute(name).unwrap_or_default().to_string();
    Shape {
        tag: node.tag_name().name().into(),
        fill: text("fill"),
        stroke: text("stroke"),
        text: node.text().unwrap_or_default().trim().into(),
        min: end(f64::min),
        max: end(f64::max),
    }
}
