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
 * A pulse is a small JSON document per public post, from which readers get likes and changes without a request to
 * WordPress. It identifies each comment by a name, the start of its ticket, and never by its id.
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

    /** The pulse's name, which is the unguessable part of its URL. */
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
        // A site may switch `likes` and `live` on for some pages only, and cached pages keep them after they are switched off.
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
        // Read the revisions first, so that they are never newer than the data.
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

    /** Updates the pulse's file, and returns whether there is one. The lock keeps an older state from being written last. */
    public static function publish(int $postId): bool
    {
        if (!self::isKeptFor($postId)) {
            return false;
        }
        $name = self::nameOf($postId);
        if (!PulseFile::isWanted()) {
            // Cached pages still request the old file, and fall back to PulseRoute once it is missing.
            PulseFile::remove($name);
            return false;
        }
        return Lock::around(
            "pulse $postId",
            static fn (): bool => PulseFile::startsWith($name, self::headOf($postId)) || PulseFile::write($name, self::documentOf($postId))
        );
    }

    /** Removes the pulse of a post that is no longer public, and those of its attachments, which inherit its visibility. */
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
