<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Order\Pins;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- Site Health escapes a failure where it shows one.

/** Requests a reply's page as a guest, so that text behind a paywall or another access restriction is never emailed. */
final class GuestView
{
    private const MAX_REDIRECTS = 5;

    /** The reply's URL, on the comments page that shows it as far as that is known. */
    public string $link;
    private \WP_Comment $reply;
    private int $statedPage = 0;

    public function __construct(\WP_Comment $reply)
    {
        $this->reply = $reply;
        $this->link = get_comment_link($reply);
    }

    /**
     * @return ?bool Whether guests can see the reply. Null if the site's own code blocks loopback requests.
     * @throws Failure If the response is inconclusive.
     */
    public function showsReply(): ?bool
    {
        $post = get_post((int) $this->reply->comment_post_ID);
        if (!$post || !is_post_publicly_viewable($post) || $post->post_password) {
            return false;
        }
        $isShown = $this->isShownAtLink();
        if ($isShown !== false) {
            return $isShown;
        }
        // get_comment_link() counts comments that the list omits, such as editors' notes, so it may name the wrong page.
        $stated = $this->statedPage ? get_comment_link($this->reply, ['cpage' => $this->statedPage]) : $this->link;
        // A theme that pages comments itself leaves a pinned thread where it was.
        $otherLinks = array_diff(array_unique([$stated, Pins::linkAsIfUnpinned($this->reply)]), [$this->link]);
        foreach ($otherLinks as $link) {
            $this->link = $link;
            if ($this->isShownAtLink()) {
                return true;
            }
        }
        $this->link = $stated;
        return false;
    }

    private function isShownAtLink(): ?bool
    {
        $check = PageMarks::newCheck($this->reply);
        $word = PageMarks::wordFor($check);
        $url = $this->link;
        $hasReachedPage = false;
        // Follow redirects manually: they may drop the parameter, and a paywall's redirect shows that the reply is hidden.
        for ($redirects = 0; $url; $redirects++) {
            $response = wp_remote_get(add_query_arg(PageMarks::PARAMETER, $check, $url), [
                'timeout' => 15,
                'redirection' => 0,
                // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- WordPress's own, for such requests.
                'sslverify' => apply_filters('https_local_ssl_verify', false),
            ]);
            if (is_wp_error($response)) {
                if (!$redirects && $response->get_error_code() !== 'http_request_failed') {
                    return null;
                }
                throw new Failure(Failure::PAGE, $response->get_error_message());
            }
            if (strpos(wp_remote_retrieve_body($response), $word) !== false) {
                return true;
            }
            $status = (int) wp_remote_retrieve_response_code($response);
            $isPage = wp_remote_retrieve_header($response, PageMarks::HEADER) === $word;
            if ($status >= 500 || $status === 429 || ($status >= 400 && !$isPage) || $redirects === self::MAX_REDIRECTS) {
                throw new Failure(Failure::PAGE, "HTTP $status");
            }
            if ($isPage && $status === 200 && !self::isWhole(wp_remote_retrieve_body($response), $check)) {
                throw new Failure(Failure::PAGE, __('The page was cut off.', 'comment-elements'));
            }
            $hasReachedPage = $hasReachedPage || $isPage;
            $this->statedPage = (int) wp_remote_retrieve_header($response, PageMarks::NUMBER_HEADER);
            $url = $status >= 300 && $status < 400 ? self::redirectWithinSite($response, $url) : null;
        }
        if (!$hasReachedPage) {
            throw new Failure(Failure::PAGE, "HTTP $status");
        }
        return false;
    }

    /** A minifier may remove our end marker, so `</html>` counts too. */
    private static function isWhole(string $page, string $check): bool
    {
        return strpos($page, PageMarks::endFor($check)) !== false || stripos($page, '</html>') !== false;
    }

    private static function redirectWithinSite(array $response, string $from): ?string
    {
        $location = wp_remote_retrieve_header($response, 'location');
        $to = is_string($location) && $location !== '' ? \WP_Http::make_absolute_url($location, $from) : '';
        $hosts = [wp_parse_url($from, PHP_URL_HOST), wp_parse_url(home_url(), PHP_URL_HOST)];
        return $to && in_array(wp_parse_url($to, PHP_URL_HOST), $hosts, true) ? $to : null;
    }
}
