//! Prices a change of the board, the cheap terms first.

use super::scene::HIDDEN;
use super::{Aim, Pass, STEPS, Search};
use crate::rows::chart::Chart;

/// A longer link has more faults. A change is dropped untested if its lengths alone would cost
/// too much at this share of the mean rate, and with so many crossings of luck.
const LEAST_FAULT_RATE: f64 = 0.12;
const LUCK: f64 = 3.0;

/// Work for the length of a link, and for a call of the scene besides its tests.
const WORK_PER_LINK: f64 = 40.0;
const WORK_PER_CALL: f64 = 80.0;

impl Search<'_> {
    /// Whether the board's change costs less than `allowance`. If so, the costs are brought up to date.
    pub(super) fn accepts(&mut self, pass: Pass, allowance: f64) -> bool {
        let Chart { nest, links, incident, .. } = self.chart;
        let (mut lengths, mut room, mut turned) = (0.0, 0.0, 0);
        self.touched.clear();
        for &(item, former) in &self.board.changed {
            let place = self.board.places[item];
            if !nest.is_node(item) {
                room += self.outline(place) - self.outline(former);
            } else if place.first != former.first {
                room += self.row_growth(item, place.first);
            }
            for &index in &incident[item] {
                let other = links[index].other(item);
                if other > item || !self.board.is_changed(other) {
                    let (old, new) = (self.link_costs[index], self.link_cost(index));
                    lengths += new.0 - old.0;
                    turned += i32::from(new.1) - i32::from(old.1);
                    self.touched.push((index, new));
                }
            }
        }
        for &(item, former) in self.board.shifted.iter().filter(|_| pass.aim != Aim::Polish) {
            room += self.gravity(item, self.board.places[item]) - self.gravity(item, former);
        }
        self.work += WORK_PER_LINK * self.touched.len() as f64;
        let rate = self.mean_faults / self.mean_length.max(f64::MIN_POSITIVE);
        let left = allowance - lengths - room - f64::from(turned) * self.against_price();
        let is_accepted = turned <= 0
            && match pass.aim {
                Aim::Shorten => left > 0.0,
                _ => {
                    left + LUCK > LEAST_FAULT_RATE * rate * lengths
                        && self.faults_grow_less(left, pass)
                }
            };
        if is_accepted {
            self.touched.iter().for_each(|&(link, cost)| self.link_costs[link] = cost);
        }
        is_accepted
    }

    /// Takes what has changed out of the scene and puts it back, piece by piece, so that each fault
    /// counts once. Restores the scene unless the faults grow by less than `left`.
    fn faults_grow_less(&mut self, mut left: f64, pass: Pass) -> bool {
        let (edge_count, box_count) = (self.touched.len(), self.board.changed.len());
        let per_box = self.scene.edges.len() as f64 + WORK_PER_CALL;
        let per_edge = per_box + self.scene.boxes.len() as f64;
        let half = edge_count as f64 * per_edge + box_count as f64 * per_box;
        // A large hub or group would take the work of a whole step.
        if half > pass.work / STEPS as f64 {
            return false;
        }
        self.work += half;
        self.saved.clear();
        for &(link, _) in &self.touched {
            left += self.scene.edge_faults(link);
            self.saved.push(self.scene.edges.replace(link, HIDDEN));
        }
        for &(item, _) in &self.board.changed {
            left += self.scene.box_faults(item);
            self.saved.push(self.scene.boxes.replace(item, HIDDEN));
        }
        for index in 0..box_count + edge_count {
            if left <= 0.0 {
                break;
            } else if let Some(&(item, _)) = self.board.changed.get(index) {
                self.show_box(item);
                left -= self.scene.box_faults(item);
                self.work += per_box;
            } else {
                let link = self.touched[index - box_count].0;
                self.show_edge(link);
                left -= self.scene.edge_faults(link);
                self.work += per_edge;
            }
        }
        if left <= 0.0 {
            for (&(link, _), &shape) in self.touched.iter().zip(&self.saved) {
                self.scene.edges.replace(link, shape);
            }
            for (&(item, _), &shape) in self.board.changed.iter().zip(&self.saved[edge_count..]) {
                self.scene.boxes.replace(item, shape);
            }
        }
        left > 0.0
    }
}
