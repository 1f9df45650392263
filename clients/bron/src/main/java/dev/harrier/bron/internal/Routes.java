package dev.harrier.bron.internal;

/** Where a workspace's resources are. An empty id is an {@link IllegalArgumentException}. */
public record Routes(String workspaceId) {
    public static final String WORKSPACES = "/workspaces";

    public Routes {
        Query.segment(workspaceId);
    }

    public String workspace() {
        return WORKSPACES + "/" + Query.segment(workspaceId);
    }

    public String transactions() {
        return workspace() + "/transactions";
    }

    public String transaction(String id) {
        return transactions() + "/" + Query.segment(id);
    }
}
