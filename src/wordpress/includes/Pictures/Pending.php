<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

use CommentElements\Actions\Repeats;
use CommentElements\OptionRow;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- The comment's request may have died before it cleared any cache.

/**
 * A record of pictures that are on their way to a comment. Files, the comment and its meta cannot be written in one step.
 * So this is written first and deleted last, and whoever finds it after a crash finishes the work or deletes the files.
 */
final class Pending
{
    public const EVENT = 'comment_elements_settle_pictures';
    /** `{version, at, after, post, date, writer, pictures}`. The pictures have only their `file` until all are encoded. */
    private const PREFIX = 'comment_elements_pending_pictures_';
    private const FORMAT = 1;
    /** After this long, the request that made a record is taken to be dead. */
    private const LIFETIME = HOUR_IN_SECONDS;

    private OptionRow $row;

    public static function register(): void
    {
        add_action(self::EVENT, [self::class, 'settleAll']);
        // WordPress's daily clean-up, for a record that was too young at its own event, or whose event got lost.
        add_action('delete_expired_transients', [self::class, 'settleAll']);
    }

    /**
     * @param array    $data The comment's columns, unslashed.
     * @param string[] $files
     */
    public static function open(array $data, array $files): ?self
    {
        global $wpdb;
        if (!wp_next_scheduled(self::EVENT)) {
            wp_schedule_single_event(time() + MINUTE_IN_SECONDS, self::EVENT);
        }
        $row = OptionRow::named(self::PREFIX . Secrets::random());
        $isWritten = $row->write([
            'version' => self::FORMAT,
            'at' => time(),
            'after' => (int) $wpdb->get_var("SELECT MAX(comment_ID) FROM $wpdb->comments"),
            'post' => (int) $data['comment_post_ID'],
            'date' => $data['comment_date_gmt'],
            'writer' => self::writerOf($data),
            'pictures' => array_map(static fn (string $file): array => ['file' => $file], $files),
        ]);
        return $isWritten ? new self($row) : null;
    }

    public static function settleAll(): void
    {
        foreach (OptionRow::startingWith(self::PREFIX) as $row) {
            (new self($row))->settle($row->value['at'] < time() - self::LIFETIME);
        }
    }

    private function __construct(OptionRow $row)
    {
        $this->row = $row;
    }

    /** Records that the files are complete. */
    public function describe(array $pictures): bool
    {
        return $this->row->write(['pictures' => $pictures] + $this->row->value);
    }

    /** Gives the pictures to their comment, and returns whether it has them. */
    public function attachTo(\WP_Comment $comment): bool
    {
        // A guest's picture needs a moderator, also if a later filter has approved the comment, or a moderator who saw only its text.
        if (!$comment->user_id) {
            self::hold($comment);
        }
        $isAttached = PictureMeta::add($comment, $this->row->value['pictures']) || $this->isAttached();
        $isAttached ? $this->row->delete() : self::hold($comment);
        return $isAttached;
    }

    public function discard(): void
    {
        if (Folder::remove(array_column($this->row->value['pictures'], 'file'))) {
            $this->row->delete();
        }
    }

    /** @param bool $isOver Whether the record's request has ended, so that no comment can still come. */
    public function settle(bool $isOver): void
    {
        global $wpdb;
        $isAttached = $this->isAttached();
        $comment = $isAttached || $wpdb->last_error ? null : $this->commentWithoutPictures();
        if ($wpdb->last_error) {
            return;
        }
        if ($isAttached) {
            $this->row->delete();
        } elseif ($comment) {
            if ($this->attachTo($comment) && $comment->comment_approved === '1') {
                Repeats::finish('edited', $comment);
            }
        } elseif ($isOver) {
            $this->discard();
        }
    }

    private function isAttached(): bool
    {
        return PictureMeta::isUsed($this->row->value['pictures'][0]['file']);
    }

    private function commentWithoutPictures(): ?\WP_Comment
    {
        global $wpdb;
        $record = $this->row->value;
        $rows = !isset($record['pictures'][0]['width']) ? [] : $wpdb->get_results($wpdb->prepare(
            "SELECT c.* FROM $wpdb->comments c LEFT JOIN $wpdb->commentmeta m ON m.comment_id = c.comment_ID AND m.meta_key = %s
            WHERE c.comment_ID > %d AND c.comment_post_ID = %d AND c.comment_date_gmt = %s AND m.meta_id IS NULL",
            PictureMeta::KEY,
            $record['after'],
            $record['post'],
            $record['date']
        ));
        $own = array_filter((array) $rows, static fn (object $row): bool => self::writerOf((array) $row) === $record['writer']);
        return $own ? new \WP_Comment(reset($own)) : null;
    }

    /** A hash of the parts that WordPress stores as it was given them. */
    private static function writerOf(array $data): string
    {
        $parts = [(int) ($data['user_id'] ?? 0), (int) ($data['comment_parent'] ?? 0), $data['comment_author_IP'] ?? ''];
        return wp_hash(implode(' ', [...$parts, sanitize_email($data['comment_author_email'] ?? '')]));
    }

    /** Changes the object too, which the remaining callbacks of `wp_insert_comment` get. */
    private static function hold(\WP_Comment $comment): void
    {
        if ($comment->comment_approved === '1' && wp_set_comment_status($comment, 'hold')) {
            $comment->comment_approved = '0';
        }
    }
}
