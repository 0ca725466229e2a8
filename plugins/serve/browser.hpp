// Opens the workbench in the user's browser.
#pragma once

#include <sys/types.h>

#include <string>

namespace rfaudit::workbench {

// Other users can read a program's arguments, so the browser is given a private file that leads on to the address.
class BrowserLink {
  public:
    // Does nothing where there is no desktop.
    explicit BrowserLink(const std::string& address);
    BrowserLink(const BrowserLink&) = delete;
    BrowserLink& operator=(const BrowserLink&) = delete;
    ~BrowserLink();

  private:
    std::string file_;
    pid_t opener_ = 0;
};

}  // namespace rfaudit::workbench
