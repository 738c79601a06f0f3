<?php

declare(strict_types=1);

namespace CommentElements\Pulse;

use CommentElements\Features;
use CommentElements\Likes\LikeStore;
use CommentElements\Lock;
use CommentElements\Tickets;

use const CommentElements\FILE;

defined('ABSPATH') || exit;

/**
 * One small document for each public post, from which readers learn of likes and changes without asking WordPress.
 * Comments have names in it that only their tickets tell.
 */
final class Pulse
{
    private const FORMAT = 1;

    public static function register(): void
    {
        add_action(ChangeLog::CHANGED, [self::class, 'publish']);
        add_action(LikeStore::CHANGED, [self::class, 'publish']);
        add_action('save_post', [self::class, 'withdrawIfClosed']);
        add_action('deleted_post', static fn ($id) => PulseFile::areAny() && PulseFile::remove(self::nameOf((int) $id)));
        add_action('wp_update_site', [PulseFile::class, 'onSiteChange']);
        register_deactivation_hook(FILE, [PulseFile::class, 'onDeactivation']);
    }

    /** It is the unguessable part of the address. */
    public static function nameOf(int $postId): string
    {
        return $postId . 'x' . Tickets::ofPulse($postId);
    }

    public static function isAskedFor(): bool
    {
        return Features::isOn('likes') || Features::isOn('live');
    }

    public static function isKeptFor(int $postId): bool
    {
        // A site may switch these on for some pages only, and cached pages keep them after they are switched off.
        $post = self::isAskedFor() || ChangeLog::isKeptFor($postId) ? get_post($postId) : null;
        return $post && is_post_publicly_viewable($post) && $post->post_password === '';
    }

    /** @return array{version: int, revision: int, likesRevision: int} What the document starts with. */
    public static function headOf(int $postId): array
    {
        $revision = ChangeLog::of($postId)['revision'];
        return ['version' => self::FORMAT, 'revision' => $revision, 'likesRevision' => LikeStore::revisionOf($postId)];
    }

    public static function documentOf(int $postId): array
    {
        // Read first, so that it never claims more than the rest has.
        $head = self::headOf($postId);
        [$log, $totals] = [ChangeLog::of($postId), LikeStore::totalsOn($postId)];
        $changes = empty($log['isWatched']) ? [] : $log['changes'];
        $leftOut = Announcing::leftOutOf([...array_keys($totals), ...array_column($changes, 'id')], $log['types'] ?? []);
        $likes = [];
        foreach (array_diff_key($totals, $leftOut) as $id => $total) {
            $likes[Tickets::nameOf($id, $postId)] = $total;
        }
        $changes = array_values(array_filter($changes, static fn (array $change): bool => !isset($leftOut[$change['id']])));
        $changes = array_map(static fn (array $change): array => array_filter([
            'revision' => $change['revision'],
            'kind' => $change['kind'],
            'moved' => $change['moved'] ?? false,
            'name' => Tickets::nameOf($change['id'], $postId),
            'under' => $change['parent'] && get_option('thread_comments') ? Tickets::nameOf($change['parent'], $postId) : null,
        ]), $changes);
        return $head + ['likes' => (object) $likes, 'changes' => $changes] + array_intersect_key($log, ['dropped' => true]);
    }

    /** Brings the file up to date, and tells whether there is one. Writers take turns, or an older state could come last. */
    public static function publish(int $postId): bool
    {
        if (!self::isKeptFor($postId)) {
            return false;
        }
        $name = self::nameOf($postId);
        if (!PulseFile::isWanted()) {
            // Cached pages still ask for one from earlier, and go on to the route once it is missing.
            PulseFile::remove($name);
            return false;
        }
        return Lock::around(
            "pulse $postId",
            static fn (): bool => PulseFile::startsWith($name, self::headOf($postId)) || PulseFile::write($name, self::documentOf($postId))
        );
    }

    /** An attachment is public only while the post that it belongs to is. */
    public static function withdrawIfClosed($postId): void
    {
        if (!PulseFile::areAny() || wp_is_post_revision($postId) || self::isKeptFor((int) $postId)) {
            return;
        }
        foreach ([$postId, ...get_children(['post_parent' => $postId, 'post_type' => 'attachment', 'fields' => 'ids'])] as $id) {
            Lock::around("pulse $id", static fn () => PulseFile::remove(self::nameOf((int) $id)));
        }
    }
}
