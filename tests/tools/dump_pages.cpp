// A developer's view of the page model: prints the lines and tables that the readers make of each file.
//
//     dump_pages [--ocr] [--untidied] [--quiet] FILE...
//
// --untidied shows a PDF as lay_out() gives it; --quiet prints nothing, for timing the readers alone.
#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

#include "extractors/pdf/read_pdf.hpp"
#include "extractors/read_document.hpp"

namespace {

using namespace rfaudit;

void print(const Text& text) {
    fmt::print("{}\n", text.chars);
}

void print(const Table& table) {
    fmt::print("[{} table, {} rows, {} columns]", table.lines.empty() ? "ruled" : "aligned", table.rows, table.columns);
    int row = -1;
    for (const Cell& cell : table.cells) {
        if (cell.row != row) fmt::print("\n  |");
        row = cell.row;
        std::string chars;
        for (const char byte : cell.text.chars) chars += byte == '\n' ? std::string(" ⏎ ") : std::string(1, byte);
        const bool spans = cell.rows > 1 || cell.columns > 1;
        fmt::print(" {}{} |", chars, spans ? fmt::format(" <{}×{}>", cell.rows, cell.columns) : "");
    }
    fmt::print("\n");
}

void print(const Document& document) {
    for (const Page& page : document.pages) {
        fmt::print("=== page {}{}\n", page.number, page.scanned ? " (scanned)" : "");
        if (!page.fault.empty()) fmt::print("[fault {}: {}]\n", page.fault, page.fault_detail);
        for (const Block& block : page.blocks) std::visit([](const auto& content) { print(content); }, block);
    }
    for (const Notice& notice : document.notices) {
        fmt::print("[notice {}, page {}: {}]\n", notice.key, notice.place.page, notice.detail);
    }
}

std::string contents_of(const std::string& path) {
    std::ifstream file(path, std::ios::binary | std::ios::ate);
    if (!file) throw ReadError("cannot be opened");
    std::string bytes(static_cast<std::size_t>(file.tellg()), '\0');
    file.seekg(0).read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    return bytes;
}

}  // namespace

int main(int count, char** values) {
    std::vector<std::string> paths(values + 1, values + count);
    const ReadOptions options{.ocr = std::erase(paths, "--ocr") > 0};
    const auto read = std::erase(paths, "--untidied") > 0 ? read_pdf : read_document;
    const bool quiet = std::erase(paths, "--quiet") > 0;
    int status = 0;
    for (const std::string& path : paths) {
        try {
            const Document document = read(contents_of(path), options);
            if (!quiet) print(document);
        } catch (const ReadError& error) {
            fmt::print(stderr, "{}: {}\n", path, error.what());
            status = 1;
        }
    }
    return status;
}
