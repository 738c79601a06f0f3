<?php

declare(strict_types=1);

namespace CommentElements\Likes;

defined('ABSPATH') || exit;

/** Who likes what, and each comment's total. A reader is `1 user 7`, or `1 guest` with a hash of their token. */
final class LikeStore
{
    /** Fires with a post's id when the total of one of its comments has changed. */
    public const CHANGED = 'comment_elements_likes_changed';

    public static function register(): void
    {
        add_action('deleted_comment', [self::class, 'forgetComment']);
        add_action('edit_comment', [self::class, 'followComment']);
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

    /** Only the request that has changed the row counts it, and sums do not depend on their order. Tells whether it worked. */
    public static function set(\WP_Comment $comment, string $reader, bool $isLiked): bool
    {
        [$id, $postId] = [(int) $comment->comment_ID, (int) $comment->comment_post_ID];
        [$likes, $totals] = [Tables::likes(), Tables::totals()];
        OldLikes::adopt($postId);
        $changed = $isLiked
            ? Tables::write("INSERT IGNORE INTO $likes (comment_id, reader) VALUES (%d, %s)", $id, $reader)
            : Tables::write("DELETE FROM $likes WHERE comment_id = %d AND reader = %s", $id, $reader);
        if ($changed) {
            $step = $isLiked ? 1 : -1;
            Tables::write(
                "INSERT INTO $totals (comment_id, post_id, likes, changes) VALUES (%d, %d, %d, 1)
                ON DUPLICATE KEY UPDATE likes = likes + %d, changes = changes + 1",
                $id,
                $postId,
                $step,
                $step
            );
            do_action(self::CHANGED, $postId);
        }
        return $changed !== null;
    }

    public static function totalOf(\WP_Comment $comment): int
    {
        $totals = Tables::totals();
        return max(0, (int) (Tables::read("SELECT likes FROM $totals WHERE comment_id = %d", $comment->comment_ID)[0][0] ?? 0));
    }

    /** @return array<int, int> For the post's approved comments that have any, by id. */
    public static function totalsOn(int $postId): array
    {
        global $wpdb;
        $totals = Tables::totals();
        OldLikes::adopt($postId);
        $rows = Tables::read(
            "SELECT t.comment_id, t.likes FROM $totals t JOIN $wpdb->comments c ON c.comment_ID = t.comment_id
            WHERE t.post_id = %d AND t.likes > 0 AND c.comment_approved = '1'",
            $postId
        );
        return array_map('intval', array_column($rows, 1, 0));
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

    /** @return \WP_Comment[] Some of those that a reader likes, on any post. */
    public static function likedBy(string $reader, int $offset, int $limit): array
    {
        global $wpdb;
        $likes = Tables::likes();
        OldLikes::adoptThoseOf($reader);
        $query = "SELECT l.comment_id FROM $likes l JOIN $wpdb->comments c ON c.comment_ID = l.comment_id
            WHERE reader = %s ORDER BY l.comment_id LIMIT %d, %d";
        return array_filter(array_map('get_comment', array_column(Tables::read($query, $reader, $offset, $limit), 0)));
    }

    /** A comment may be moved to another post. A row without a comment stays behind, so that the old post's revision never falls. */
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

    /** The total's row stays, so that the post's revision never falls. */
    public static function forgetComment($id): void
    {
        if (Tables::exist()) {
            Tables::write('DELETE FROM ' . Tables::likes() . ' WHERE comment_id = %d', $id);
            Tables::write('UPDATE ' . Tables::totals() . ' SET likes = 0 WHERE comment_id = %d', $id);
        }
    }

    /** WordPress has deleted its comments by now. */
    public static function forgetPost($id): void
    {
        if (Tables::exist()) {
            Tables::write('DELETE FROM ' . Tables::totals() . ' WHERE post_id = %d', $id);
        }
    }
}
