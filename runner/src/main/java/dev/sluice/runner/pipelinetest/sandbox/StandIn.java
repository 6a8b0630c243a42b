package dev.sluice.runner.pipelinetest.sandbox;

import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.system.http.HttpConnection;
import dev.sluice.connections.system.smtp.MailConnection;
import dev.sluice.connections.topic.TopicConnection;

/** What takes a connection's place in a test. It goes by what the connection holds, so any kind has one. */
public enum StandIn {
    FOLDER,
    DATABASE,
    MAILBOX,
    WEB,
    TOPICS;

    public static StandIn of(Connection real) {
        if (real instanceof HttpConnection) {
            return WEB;
        } else if (real instanceof TopicConnection) {
            return TOPICS;
        } else if (real instanceof FileConnection) {
            return FOLDER;
        }
        return real instanceof MailConnection ? MAILBOX : DATABASE;
    }
}
