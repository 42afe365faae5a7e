// drop WINDOW X Y URI
//
// Drops a file on an X11 window, at a point of the screen, as a file manager does. Prints whether it was accepted.
#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <unistd.h>

int main(int count, char **words) {
    Display *display = XOpenDisplay(nullptr);
    if (count != 5 || !display) return 2;
    alarm(60);
    const Window target = atol(words[1]),
                 self = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    const std::string uris = std::string(words[4]) + "\r\n";
    auto atom = [&](const char *name) { return long(XInternAtom(display, name, False)); };
    auto send = [&](const char *type, long a, long b, long c, long d) {
        XEvent event{};
        event.xclient = {ClientMessage, 0, True, display, target, Atom(atom(type)), 32};
        const long data[] = {long(self), a, b, c, d};
        for (int i = 0; i < 5; i++) event.xclient.data.l[i] = data[i];
        XSendEvent(display, target, False, NoEventMask, &event);
    };
    XSetSelectionOwner(display, atom("XdndSelection"), self, CurrentTime);
    send("XdndEnter", 5 << 24, atom("text/uri-list"), 0, 0);
    send("XdndPosition", 0, atol(words[2]) << 16 | atol(words[3]), CurrentTime, atom("XdndActionCopy"));
    for (XEvent event; XNextEvent(display, &event) == 0;) {
        const long message = event.type == ClientMessage ? event.xclient.message_type : 0;
        if (message == atom("XdndFinished")) return puts("accepted"), 0;
        if (message == atom("XdndStatus") && !(event.xclient.data.l[1] & 1)) return puts("refused"), 0;
        if (message == atom("XdndStatus")) send("XdndDrop", 0, CurrentTime, 0, 0);
        if (event.type != SelectionRequest) continue;
        const XSelectionRequestEvent asked = event.xselectionrequest;
        XChangeProperty(display, asked.requestor, asked.property, asked.target, 8, PropModeReplace,
                        reinterpret_cast<const unsigned char *>(uris.data()), uris.size());
        event.xselection = {SelectionNotify, 0,         True, display, asked.requestor, asked.selection, asked.target,
                            asked.property,  asked.time};
        XSendEvent(display, asked.requestor, False, NoEventMask, &event);
    }
}
