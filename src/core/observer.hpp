#pragma once

#include <utility>

#include "core/event.hpp"
#include "core/probe.hpp"

namespace vkit {

/// Whoever watches a board. A board keeps no observer: each call that can make something happen is
/// handed one. This base class listens to nothing.
class Observer {
public:
    virtual ~Observer() = default;

    virtual void on_event(const Event& /*event*/) {}
    virtual void on_edge(const Edge& /*edge*/) {}

    /// The signals whose edges on_edge() wants. Probing costs time, and changes nothing else.
    virtual SignalGroups probes() const { return {}; }
};

/// A board's side of an Observer, for the length of one call.
class Outputs {
public:
    Outputs(Observer& observer, Time start)
        : now(start), observer_(&observer), probes_(observer.probes()) {}

    /// Stamped on each event.
    Time now;
    int unit = 0;
    /// Added to each edge's signal, so that like units can share their numbering.
    int first_signal = 0;

    template <class What>
    void emit(What&& what) const {
        observer_->on_event({now, unit, std::forward<What>(what)});
    }

    void warn(WarningCode code, const Text& text) const { emit(Warning{code, text}); }

    bool probing() const { return probes_.any(); }
    bool probing(SignalGroup group) const { return probes_.has(group); }

    void edge(Time time, int signal, bool level) const {
        observer_->on_edge({time, first_signal + signal, level});
    }

private:
    Observer* observer_;
    SignalGroups probes_;
};

}  // namespace vkit
