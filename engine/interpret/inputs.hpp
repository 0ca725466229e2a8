// Finds what a calculation could take as an input: printed beside it, printed elsewhere, or left unsaid.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

// The printed figures outside a row or passage that are likeliest to be its inputs. Every column asks for the same
// ones, so they are remembered.
class Surroundings {
  public:
    struct Find {
        const Figure* figure = nullptr;
        Evidence evidence;
        double score = 0;
    };

    explicit Surroundings(const Figures& figures) : figures_(figures) {}
    const std::vector<Find>& round(std::size_t entry, const Subject& subject, const Quantity& family);
    [[nodiscard]] Evidence evidence_for(const Figure& figure, std::size_t entry, const Subject& subject) const;
    [[nodiscard]] const Figures& figures() const { return figures_; }

  private:
    const Figures& figures_;
    std::map<std::tuple<std::size_t, const Subject*, const Quantity*>, std::vector<Find>> finds_;
};

// A printed number as a term, with no evidence yet.
Term leaf_of(const Figure& figure, const Sense& sense);

// The inputs on offer to one number, or with no `target` to a row or passage as a whole.
class InputFinder {
  public:
    InputFinder(Surroundings& surroundings, std::size_t entry, const Figure* target);

    // Unranked, and of any kind of the quantity.
    [[nodiscard]] Terms printed(const Quantity& quantity) const;
    [[nodiscard]] Terms unprinted(const Quantity& quantity, const Terms& printed) const;
    // One figure as an input; null if it cannot be that quantity, or is not settled enough to build on.
    [[nodiscard]] TermPtr offer(const Figure& figure, const Quantity& quantity) const;

    [[nodiscard]] const Figures& figures() const { return figures_; }
    [[nodiscard]] Surroundings& surroundings() const { return surroundings_; }
    [[nodiscard]] std::size_t entry() const { return entry_; }
    [[nodiscard]] const Figure* target() const { return target_; }
    [[nodiscard]] const Subject& subject() const { return subject_; }
    [[nodiscard]] bool precedes(const Figure& figure) const { return figure.position < position_; }

  private:
    [[nodiscard]] bool is_available(const Figure& figure, const Sense& sense) const;
    [[nodiscard]] Evidence evidence_beside(const Figure& figure, const Quantity& quantity) const;
    [[nodiscard]] Term term_for(const Figure& figure, const Sense& sense, const Evidence& evidence) const;
    void add(const Figure& figure, const Quantity& quantity, const Evidence& evidence, Terms& terms) const;
    void add_band_plans(const Quantity& quantity, bool is_printed, Terms& terms) const;

    Surroundings& surroundings_;
    const Figures& figures_;
    std::size_t entry_;
    const Figure* target_;
    const Subject& subject_;
    std::size_t position_;
};

}  // namespace rfaudit
