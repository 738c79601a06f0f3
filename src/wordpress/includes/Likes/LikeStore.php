<?php

declare(strict_types=1);

namespace CommentElements\Likes;

use CommentElements\Lock;
use CommentElements\Network;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

/** Stores who likes what, and each comment's total. A reader's key is `1 user <id>` or `1 guest <hash of their token>`. */
final class LikeStore
{
    /** Fires with a post's id when the total of one of its comments has changed. */
    public const CHANGED = 'comment_elements_likes_changed';

    /** Replaces a total while its rows change. Queries then count the rows, so a request that dies leaves no wrong total. */
    private const UNCOUNTED = -1;

    public static function register(): void
    {
        add_action('deleted_comment', [self::class, 'forgetComment']);
        add_action('edit_comment', [self::class, 'followComment']);
        add_action('deleted_user', [self::class, 'forgetUser']);
        add_action('deleted_post', [self::class, 'forgetPost']);
        add_filter('wpmu_drop_tables', static fn ($names): array => array_merge((array) $names, [Tables::likes(), Tables::totals()]));
    }

    public static function user(int $id): string
    {
        return "1 user $id";
    }

    public static function guest(string $token): string
    {
        return '1 guest ' . substr(hash('sha256', $token), 0, 32);
    }

    public static function isLikable(\WP_Comment $comment): bool
    {
        return $comment->comment_approved === '1' && !in_array($comment->comment_type, ['pingback', 'trackback'], true);
    }

    /** Returns whether it succeeded. A retry is idempotent, and finishes what an earlier request has left undone. */
    public static function set(\WP_Comment $comment, string $reader, bool $isLiked): bool
    {
        [$id, $postId] = [(int) $comment->comment_ID, (int) $comment->comment_post_ID];
        OldLikes::adopt($postId);
        $isSaved = Lock::around("likes of $id", static function () use ($id, $postId, $reader, $isLiked): bool {
            $wasLiked = (bool) Tables::read('SELECT 1 FROM ' . Tables::likes() . ' WHERE comment_id = %d AND reader = %s', $id, $reader);
            $isSaved = $wasLiked === $isLiked || self::writeRow($id, $postId, $reader, $isLiked);
            self::recount($id);
            return $isSaved;
        });
        do_action(self::CHANGED, $postId);
        return $isSaved;
    }

    public static function totalOf(\WP_Comment $comment): int
    {
        return self::statesOf([$comment], null)[$comment->comment_ID]['likes'];
    }

    /**
     * @param \WP_Comment[] $comments Of any posts.
     * @return array<int, array{likes: int, liked: bool}>
     */
    public static function statesOf(array $comments, ?string $reader): array
    {
        if (!$comments) {
            return [];
        }
        OldLikes::adopt(...array_map('intval', array_column($comments, 'comment_post_ID')));
        [$likes, $totals, $total] = [Tables::likes(), Tables::totals(), self::totalInSql()];
        $ids = array_map('intval', array_column($comments, 'comment_ID'));
        $list = implode(',', $ids);
        $states = array_fill_keys($ids, ['likes' => 0, 'liked' => false]);
        $query = "SELECT t.comment_id, $total, own.reader FROM $totals t
            LEFT JOIN $likes own ON own.comment_id = t.comment_id AND own.reader = %s WHERE t.comment_id IN ($list)";
        foreach (Tables::read($query, (string) $reader) as [$id, $count, $own]) {
            $states[$id] = ['likes' => (int) $count, 'liked' => $own !== null];
        }
        return $states;
    }

    /** @return array<int, int> The totals of the post's approved comments that have likes, by id. */
    public static function totalsOn(int $postId): array
    {
        global $wpdb;
        [$totals, $total] = [Tables::totals(), self::totalInSql()];
        OldLikes::adopt($postId);
        $rows = Tables::read(
            "SELECT t.comment_id, $total FROM $totals t JOIN $wpdb->comments c ON c.comment_ID = t.comment_id
            WHERE t.post_id = %d AND t.likes != 0 AND c.comment_approved = '1'",
            $postId
        );
        return array_filter(array_map('intval', array_column($rows, 1, 0)));
    }

    /** A number that grows with every change to the post's totals. */
    public static function revisionOf(int $postId): int
    {
        $totals = Tables::totals();
        OldLikes::adopt($postId);
        return (int) (Tables::read("SELECT SUM(changes) FROM $totals WHERE post_id = %d", $postId)[0][0] ?? 0);
    }

    /** @return array<int, true> The post's comments that a reader likes, as keys. */
    public static function likedOn(int $postId, string $reader): array
    {
        [$likes, $totals] = [Tables::likes(), Tables::totals()];
        OldLikes::adopt($postId);
        $query = "SELECT comment_id FROM $likes JOIN $totals USING (comment_id) WHERE reader = %s AND post_id = %d";
        return array_fill_keys(array_column(Tables::read($query, $reader, $postId), 0), true);
    }

    /** @return \WP_Comment[] One page of the comments that a reader likes, on any post. */
    public static function likedBy(string $reader, int $offset, int $limit): array
    {
        global $wpdb;
        $likes = Tables::likes();
        OldLikes::adoptThoseOf($reader);
        $query = "SELECT l.comment_id FROM $likes l JOIN $wpdb->comments c ON c.comment_ID = l.comment_id
            WHERE reader = %s ORDER BY l.comment_id LIMIT %d, %d";
        return array_filter(array_map('get_comment', array_column(Tables::read($query, $reader, $offset, $limit), 0)));
    }

    /** Handles a comment's move to another post. A placeholder row stays behind, so that the old post's revision never decreases. */
    public static function followComment($id): void
    {
        $totals = Tables::totals();
        $postId = (int) (get_comment((int) $id)->comment_post_ID ?? 0);
        [$oldPostId, $changes] = Tables::read("SELECT post_id, changes FROM $totals WHERE comment_id = %d", $id)[0] ?? [$postId, 0];
        if ((int) $oldPostId === $postId) {
            return;
        }
        Tables::write(
            "INSERT INTO $totals (comment_id, post_id, likes, changes) VALUES (%d, %d, 0, %d)
            ON DUPLICATE KEY UPDATE changes = changes + VALUES(changes)",
            PHP_INT_MAX - (int) $oldPostId,
            $oldPostId,
            $changes + 1
        );
        Tables::write("UPDATE $totals SET post_id = %d WHERE comment_id = %d", $postId, $id);
        do_action(self::CHANGED, (int) $oldPostId);
        do_action(self::CHANGED, $postId);
    }

    /** The row in the totals table stays, so that the post's revision never decreases. */
    public static function forgetComment($id): void
    {
        if (Tables::exist()) {
            Tables::write('DELETE FROM ' . Tables::likes() . ' WHERE comment_id = %d', $id);
            Tables::write('UPDATE ' . Tables::totals() . ' SET likes = 0 WHERE comment_id = %d', $id);
        }
    }

    /** WordPress has already deleted the post's comments. */
    public static function forgetPost($id): void
    {
        if (Tables::exist()) {
            Tables::write('DELETE FROM ' . Tables::totals() . ' WHERE post_id = %d', $id);
        }
    }

    /** Turns a deleted user's likes into anonymous ones. Multisite also fires the hook for a user who only leaves one site. */
    public static function forgetUser($id): void
    {
        if (get_userdata((int) $id)) {
            return;
        }
        Network::onEachSite(true, static function () use ($id): void {
            $reader = self::user((int) $id);
            OldLikes::adoptThoseOf($reader);
            if (Tables::exist()) {
                Tables::write('UPDATE ' . Tables::likes() . ' SET reader = %s WHERE reader = %s', self::guest(Secrets::random()), $reader);
            }
        });
    }

    private static function writeRow(int $id, int $postId, string $reader, bool $isLiked): bool
    {
        [$likes, $totals] = [Tables::likes(), Tables::totals()];
        $mark = "INSERT INTO $totals (comment_id, post_id, likes, changes) VALUES (%d, %d, %d, 0)
            ON DUPLICATE KEY UPDATE likes = VALUES(likes)";
        $change = $isLiked
            ? "INSERT IGNORE INTO $likes (comment_id, reader) VALUES (%d, %s)"
            : "DELETE FROM $likes WHERE comment_id = %d AND reader = %s";
        return Tables::write($mark, $id, $postId, self::UNCOUNTED) !== null && Tables::write($change, $id, $reader) !== null;
    }

    private static function recount(int $id): void
    {
        [$totals, $rows] = [Tables::totals(), '(SELECT COUNT(*) FROM ' . Tables::likes() . " WHERE comment_id = $id)"];
        Tables::write("UPDATE $totals SET likes = $rows, changes = changes + 1 WHERE comment_id = %d AND likes != $rows", $id);
    }

    /** The SQL expression for a comment's total, given the totals table as `t`. */
    private static function totalInSql(): string
    {
        return 'CASE WHEN t.likes < 0 THEN (SELECT COUNT(*) FROM ' . Tables::likes() . ' WHERE comment_id = t.comment_id) ELSE t.likes END';
    }
}
