<?php

declare(strict_types=1);

namespace CommentElements\Pulse;

use CommentElements\OptionRow;
use CommentElements\Tickets;

defined('ABSPATH') || exit;

/**
 * The latest changes to a post's public comments, each with its revision number. A post's log starts when its page is first
 * rendered, and is one option row: `{version, revision, newest, changes, dropped, isWatched, types}`.
 */
final class ChangeLog
{
    /** Fires with the post's id. */
    public const CHANGED = 'comment_elements_comments_changed';

    private const PREFIX = 'comment_elements_changes_';
    private const FORMAT = 1;
    private const MAX_CHANGES = 100;

    public static function register(): void
    {
        add_action('wp_insert_comment', static fn ($id) => self::noteIfPublic('added', $id));
        add_action('edit_comment', static fn ($id) => self::noteIfPublic('edited', $id));
        add_action('transition_comment_status', [self::class, 'onTransition'], 10, 3);
        add_action('wp_update_comment_count', [self::class, 'noteUnannounced']);
        add_action('delete_comment', [self::class, 'beforeDeletion'], PHP_INT_MAX, 2);
        // Delete the log before the post's comments, or each of their deletions would be logged.
        add_action('before_delete_post', static fn ($id) => OptionRow::named(self::PREFIX . $id)->delete());
        add_action('delete_attachment', static fn ($id) => OptionRow::named(self::PREFIX . $id)->delete());
    }

    /** @return array{revision: int, changes: array<array{id: int, parent: int, kind: string, revision: int}>} */
    public static function of(int $postId): array
    {
        return OptionRow::named(self::PREFIX . $postId)->value ?? self::start($postId);
    }

    public static function isKeptFor(int $postId): bool
    {
        return (bool) self::stored($postId);
    }

    /** Records that a page of the post uses `live`, which a request that changes a comment may not be able to tell. */
    public static function watch(int $postId): void
    {
        $known = self::of($postId);
        if (empty($known['isWatched'])) {
            // A new revision, as the published pulse lacks the changes and must be replaced.
            self::revise($postId, $known, ['isWatched' => true]);
        }
    }

    /** Records which comment types the post's page lists. `$change` takes and returns `{only, not}`. */
    public static function changeTypes(int $postId, callable $change): void
    {
        $known = self::stored($postId);
        $types = $change($known['types'] ?? []);
        if ($known && $types !== ($known['types'] ?? [])) {
            self::revise($postId, $known, ['types' => $types]);
            do_action(self::CHANGED, $postId);
        }
    }

    public static function onTransition($new, $old, \WP_Comment $comment): void
    {
        if ($new === 'approved' || $old === 'approved') {
            self::note($new === 'approved' ? 'added' : 'removed', [$comment]);
        }
    }

    /** Importers write comments straight into the table, and then only update the comment count. */
    public static function noteUnannounced($postId): void
    {
        global $wpdb;
        $log = self::stored((int) $postId);
        // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- Cached queries lack imported comments.
        $rows = $log ? $wpdb->get_results($wpdb->prepare(
            "SELECT * FROM $wpdb->comments
            WHERE comment_post_ID = %d AND comment_ID > %d AND comment_approved = '1' ORDER BY comment_ID DESC LIMIT %d",
            $postId,
            $log['newest'],
            self::MAX_CHANGES
        )) : [];
        self::note('added', array_map(static fn (object $row): \WP_Comment => new \WP_Comment($row), array_reverse($rows)));
    }

    /** Sets some of the log's values, under a new revision. */
    private static function revise(int $postId, array $known, array $values): void
    {
        OptionRow::change(self::PREFIX . $postId, static function (?array $log) use ($known, $values): array {
            $log ??= $known;
            return $values + ['revision' => $log['revision'] + 1] + $log;
        });
    }

    private static function stored(int $postId): ?array
    {
        return Tickets::areInUse() ? OptionRow::named(self::PREFIX . $postId)->value : null;
    }

    private static function start(int $postId): array
    {
        global $wpdb;
        // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- Once for each post.
        $newest = $wpdb->get_var($wpdb->prepare("SELECT MAX(comment_ID) FROM $wpdb->comments WHERE comment_post_ID = %d", $postId));
        // Start at the current time, so that a lost log restarts above the revisions in cached pages.
        $first = ['version' => self::FORMAT, 'revision' => time(), 'newest' => (int) $newest, 'changes' => []];
        return OptionRow::change(self::PREFIX . $postId, static fn (?array $log): array => $log ?? $first)->value ?? $first;
    }

    public static function noteIfPublic(string $kind, $id): void
    {
        $comment = get_comment((int) $id);
        if ($comment && $comment->comment_approved === '1') {
            self::note($kind, [$comment]);
        }
    }

    /** WordPress moves the replies up when it permanently deletes a comment, and fires no hook for them. */
    public static function beforeDeletion($id, \WP_Comment $comment): void
    {
        $isKept = self::isKeptFor((int) $comment->comment_post_ID);
        $replies = $isKept ? get_comments(['parent' => (int) $id, 'status' => 'approve', 'fields' => 'ids']) : [];
        if ($replies) {
            add_action('deleted_comment', static fn ($deleted) => (int) $deleted === (int) $id && self::noteMoved($replies));
        }
    }

    /**
     * Logs comments that were pinned, unpinned or given another parent. A reader's page that lacks one may need it now.
     *
     * @param int[] $ids Comments of one post.
     */
    public static function noteMoved(array $ids): void
    {
        $comments = array_filter(array_map('get_comment', $ids));
        self::note('moved', wp_list_filter($comments, ['comment_approved' => '1']));
    }

    /** @param \WP_Comment[] $comments All of the same post. */
    public static function note(string $kind, array $comments): void
    {
        $postId = $comments ? (int) reset($comments)->comment_post_ID : 0;
        $known = $postId ? self::stored($postId) : null;
        $isCovered = static fn (\WP_Comment $comment): bool => Announcing::covers($comment, $known['types'] ?? []);
        $comments = $known ? array_filter($comments, $isCovered) : [];
        if ($comments) {
            self::write($kind, $comments, $known);
        }
    }

    /** Logs the removal of a comment that may no longer exist. A page that never had the comment ignores the entry. */
    public static function noteGone(int $id, int $postId): void
    {
        $known = self::stored($postId);
        if ($known) {
            self::write('removed', [new \WP_Comment((object) ['comment_ID' => $id, 'comment_post_ID' => $postId])], $known);
        }
    }

    /** @param \WP_Comment[] $comments */
    private static function write(string $kind, array $comments, array $known): void
    {
        $postId = (int) reset($comments)->comment_post_ID;
        // WordPress may not have cleared the cache yet, and a page with the new revision must not get an older, cached list.
        clean_comment_cache(array_map('intval', array_column($comments, 'comment_ID')));
        OptionRow::change(self::PREFIX . $postId, static function (?array $log) use ($kind, $comments, $known): array {
            return array_reduce($comments, static fn (array $log, \WP_Comment $next) => self::with($log, $kind, $next), $log ?? $known);
        });
        do_action(self::CHANGED, $postId);
    }

    private static function with(array $log, string $kind, \WP_Comment $comment): array
    {
        $id = (int) $comment->comment_ID;
        $earlier = array_filter($log['changes'], static fn (array $change): bool => $change['id'] === $id);
        // Several hooks fire for one new comment.
        if ($kind === 'added' && in_array('added', array_column($earlier, 'kind'), true)) {
            return $log;
        }
        // A move is logged as an edit with the `moved` flag, which later edits keep.
        $moved = $kind === 'moved' || ($kind === 'edited' && array_column($earlier, 'moved')) ? ['moved' => true] : [];
        $kind = $moved ? 'edited' : $kind;
        // An edit keeps the comment's `added` entry, for readers who lack the comment. Any other change replaces its earlier entries.
        $stays = static fn (array $change): bool => $change['id'] !== $id || ($kind === 'edited' && $change['kind'] === 'added');
        $change = ['id' => $id, 'parent' => (int) $comment->comment_parent, 'kind' => $kind, 'revision' => $log['revision'] + 1] + $moved;
        $changes = [...array_filter($log['changes'], $stays), $change];
        $dropped = count($changes) > self::MAX_CHANGES ? ['dropped' => array_shift($changes)['revision']] : [];
        return $dropped + [
            'revision' => $change['revision'],
            'newest' => max($log['newest'], $id),
            'changes' => $changes,
        ] + $log;
    }
}
