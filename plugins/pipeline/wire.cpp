// One list of members for each structure serves both directions.
#include "plugins/pipeline/wire.hpp"

#include <fmt/core.h>

#include <cstring>
#include <type_traits>

#include "plugins/pipeline/extract.hpp"
#include "plugins/pipeline/members.hpp"
#include "plugins/serve/options.hpp"

namespace rfaudit::wire {
namespace {

RFAUDIT_MEMBERS(ClaimInput, name, stated, unit, place, assumed, origin)
RFAUDIT_MEMBERS(Claim, place, quantity, name, stated, value, unit, status, recomputed, low, high, recomputed_text, rule,
                cites, working, inputs, cause, missing)
RFAUDIT_MEMBERS(Exposure, label, place, name, unit, stated, recomputed, limit, margin_db, passes, rule, working, inputs,
                as_declared, doubtful)
RFAUDIT_MEMBERS(Frequency, value, stated, unit, place, assumed)
RFAUDIT_MEMBERS(Power, value, stated, unit, place, assumed)
RFAUDIT_MEMBERS(Distance, value, stated, unit, place, assumed)
RFAUDIT_MEMBERS(Factor, value, stated, unit, place, assumed)
RFAUDIT_MEMBERS(Channel, name, band, place, frequency, measured_power, tune_up_power, power, radiated_power, gain, loss,
                duty, distance, regulator, tier, body, exposures)
RFAUDIT_MEMBERS(Radio, name, channels)
RFAUDIT_MEMBERS(SimultaneousSet, radios, exposure)
RFAUDIT_MEMBERS(Device, radios, together)
RFAUDIT_MEMBERS(WeighedEvidence, name, amount, weight)
RFAUDIT_MEMBERS(WeighedCandidate, outcome, quantity, unit, rule, working, digits, score, share, evidence)
RFAUDIT_MEMBERS(Explanation, place, stated, value, label, candidates)
RFAUDIT_MEMBERS(Conclusion, stated, holds, place, worst)
RFAUDIT_MEMBERS(Audit, verdict, error, pages, fcc_id, report_number, conclusion, claims, findings, exposures, gaps,
                tables, device, explanations)
RFAUDIT_MEMBERS(Review, fingerprint, waived, reason)
RFAUDIT_MEMBERS(Picture, finding, area, png)
RFAUDIT_MEMBERS(Spectrum, low, high, plans)
RFAUDIT_MEMBERS(Fact, topic, stated, unit, value, place, spectrum, detector, plane, combined, bound, doubtful,
                of_module, in_exposure)
RFAUDIT_MEMBERS(Exhibit, kind, facts, plans, unread_pages, report, assumed)
RFAUDIT_MEMBERS(EarlierFinding, rule, severity, message, fingerprint)
RFAUDIT_MEMBERS(ChannelChange, channel, quantity, before, after)
RFAUDIT_MEMBERS(Revision, earlier_path, fixed, unchecked, remaining, changes)
RFAUDIT_MEMBERS(Mark, page, box, colour, title, comment)
RFAUDIT_MEMBERS(Enclosure, file, depth, allowance)
RFAUDIT_MEMBERS(GivenMeaning, quantity, unit)
RFAUDIT_MEMBERS(Correction, of, number, meaning, digits)
RFAUDIT_MEMBERS(Corrections, numbers, inputs)
RFAUDIT_MEMBERS(Extract, format, report)
RFAUDIT_MEMBERS(Text, chars, spans)
RFAUDIT_MEMBERS(Cell, text, row, column, rows, columns)
RFAUDIT_MEMBERS(Table, rows, columns, cells, lines, continues)
RFAUDIT_MEMBERS(Notice, key, detail, warning, place)
RFAUDIT_MEMBERS(Page, number, width, height, quarter_turns, blocks, scanned, fault, fault_detail, sheet)
RFAUDIT_MEMBERS(Document, format, pages, notices, gaps)
RFAUDIT_MEMBERS(KeptExtract, extract, document)
RFAUDIT_MEMBERS(View, numbers, pages, as_read, bytes, jpeg)
RFAUDIT_MEMBERS(Request, path, bytes, may_skip, extras, enclosure, skip_as, error, opened, cores, corrections, as_read,
                marks)
RFAUDIT_MEMBERS(Outcome, path, container, sha256, skipped, format, audit, reviews, ignored, annotated_pdf,
                annotation_error, pictures, records, view, contents, only_contents, exhibit, exhibit_pdf, revision)
RFAUDIT_MEMBERS(PackSource, name, text)
RFAUDIT_MEMBERS(Waiver, fingerprint, reason, source)
RFAUDIT_MEMBERS(AuditOptions, rule_paths, waivers_path, ignore, assume, password, ocr, caps, worker_path, explain)
RFAUDIT_MEMBERS(Settings, user_packs, waivers, options)
RFAUDIT_MEMBERS(WorkbenchOptions, audit, listen, port, public_url, browser, jobs, queue, body_megabytes, patience)

// Walks a message. `Bytes` moves raw bytes in or out, and says how many items a sequence has.
template <class Bytes>
struct Archive : Bytes {
    template <class... Values>
    void each(std::string_view /*names*/, Values&... values) {
        (pass(values), ...);
    }

    template <class Value>
    void pass(Value& value) {
        if constexpr (std::is_trivially_copyable_v<Value>) {
            this->move(&value, sizeof value);
        } else {
            members(*this, value);
        }
    }

    void pass(std::string& text) {
        this->size(text);
        this->move(text.data(), text.size());
    }

    template <class Item>
    void pass(std::vector<Item>& items) {
        this->size(items);
        for (Item& item : items) pass(item);
    }

    void pass(Block& block) {
        bool is_table = std::holds_alternative<Table>(block);
        pass(is_table);
        if (is_table && !std::holds_alternative<Table>(block)) block = Table();
        std::visit([&](auto& content) { this->pass(content); }, block);
    }

    template <class Value>
    void pass(std::optional<Value>& value) {
        bool present = value.has_value();
        pass(present);
        if (present) pass(value ? *value : value.emplace());
    }
};

struct Out {
    std::string bytes;

    void move(const void* from, std::size_t count) { bytes.append(static_cast<const char*>(from), count); }
    void size(const auto& sequence) {
        const std::size_t count = sequence.size();
        move(&count, sizeof count);
    }
};

struct Counted {
    std::size_t bytes = 0;

    void move(const void* /*from*/, std::size_t count) { bytes += count; }
    void size(const auto& /*sequence*/) { bytes += sizeof(std::size_t); }
};

struct In {
    std::string_view bytes;

    void move(void* to, std::size_t count) {
        if (count > bytes.size()) throw Garbled();
        std::memcpy(to, bytes.data(), count);
        bytes.remove_prefix(count);
    }
    void size(auto& sequence) {
        std::size_t count = 0;
        move(&count, sizeof count);
        if (count > bytes.size()) throw Garbled();
        sequence.resize(count);
    }
};

}  // namespace

std::string greeting() {
    return fmt::format("rfaudit-worker {} {}/{}/{}", product_version(), sizeof(Settings), sizeof(Outcome),
                       sizeof(Claim));
}

template <class Message>
std::string encode(const Message& message) {
    auto& only_read = const_cast<Message&>(message);
    // Measured first: a string that doubles as it grows would triple the cost of an archive's contents.
    Archive<Counted> counted;
    counted.pass(only_read);
    Archive<Out> archive;
    archive.bytes.reserve(counted.bytes);
    archive.pass(only_read);
    return std::move(archive.bytes);
}

template <class Message>
Message decode(std::string_view bytes) {
    Archive<In> archive{{bytes}};
    Message message;
    archive.pass(message);
    if (!archive.bytes.empty()) throw Garbled();
    return message;
}

template std::string encode(const Settings&);
template std::string encode(const Request&);
template std::string encode(const Outcome&);
template std::string encode(const KeptExtract&);
template KeptExtract decode(std::string_view);
template std::string encode(const WorkbenchOptions&);
template WorkbenchOptions decode(std::string_view);
template Settings decode(std::string_view);
template Request decode(std::string_view);
template Outcome decode(std::string_view);

}  // namespace rfaudit::wire
