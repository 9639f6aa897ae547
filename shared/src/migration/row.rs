//! Reading another system's row as an account.

use std::collections::BTreeMap;

use super::cell::{self, Cell};
use super::column::{Column, Destination};
use super::date::Dates;
use super::value;
use crate::address::{CallingCode, Email, Phone};
use crate::password::foreign::{ForeignHash, Unusable};
use crate::store::identity::Identity;
use crate::user::{Contact, PasswordHash, Profile, User};

pub(super) const MOST_METADATA_BYTES: usize = 16 * 1024;
const MOST_OPEN_IDS: usize = 20;

/// Why a row cannot be taken.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub column: Option<String>,
    pub cause: String,
}

impl Refusal {
    pub fn of_row(cause: impl Into<String>) -> Self {
        Self { column: None, cause: cause.into() }
    }

    pub fn at(column: &str, cause: impl Into<String>) -> Self {
        Self { column: Some(column.to_owned()), cause: cause.into() }
    }

    pub fn in_row(&self, number: u64) -> String {
        match &self.column {
            Some(column) => format!("row {number}, column {}: {}", column.escape_debug(), self.cause),
            None => format!("row {number}: {}", self.cause),
        }
    }
}

/// What a row leaves unsaid.
#[derive(Clone)]
pub struct Conventions {
    pub country: CallingCode,
    pub dates: Dates,
    pub password_scheme: Option<String>,
}

/// A row's values, sorted by what they mean.
#[derive(Default)]
pub struct Fields<'a> {
    /// Each with the header that it stood under.
    known: Vec<(Column, &'a str, &'a str)>,
    metadata: BTreeMap<String, String>,
}

impl<'a> Fields<'a> {
    pub fn add(&mut self, header: &'a str, destination: Destination, cell: &'a Cell) -> Result<(), Refusal> {
        let refuse = |cause: &str| Err(Refusal::at(header, cause));
        let written = cell.written().trim();
        match (destination, cell) {
            (Destination::Nowhere, _) => Ok(()),
            _ if cell.is_blank() => Ok(()),
            (_, Cell::Damaged { cause, .. }) => refuse(cause),
            _ if written.contains('\u{fffd}') => {
                refuse("it holds bytes that are not text in the file's encoding")
            }
            (Destination::Metadata(name), _) => match self.metadata.insert(name, cell.to_json()) {
                Some(earlier) if earlier != cell.to_json() => {
                    refuse("another column of this name has a different value")
                }
                _ => Ok(()),
            },
            (_, Cell::Json(_)) if written.starts_with(['{', '[']) => {
                refuse("it must be one value, not an object or a list")
            }
            (Destination::Column(column), _) => {
                use Column::{Company, Name, Nickname, PasswordSalt, Title};
                let is_free_text = matches!(column, Company | Name | Nickname | PasswordSalt | Title);
                let text = if is_free_text { written } else { value::unguarded(written) };
                if value::is_null(text) || (!is_free_text && value::is_placeholder(text)) {
                    return Ok(());
                }
                if let Some((other, _)) = self.find(&column).filter(|(_, earlier)| *earlier != text) {
                    return refuse(&format!(
                        "the column {other} gives {column} too; send one elsewhere with --map"
                    ));
                }
                self.known.push((column, header, text));
                Ok(())
            }
        }
    }

    pub fn get(&self, column: &Column) -> Option<&'a str> {
        self.find(column).map(|(_, text)| text)
    }

    /// Takes a column's value out.
    pub fn remove(&mut self, column: &Column) -> Option<&'a str> {
        let found = self.get(column);
        self.known.retain(|(known, ..)| known != column);
        found
    }

    /// The account, with its secrets not yet sealed. Its id is empty and its time zero unless the row gives them.
    pub fn account(&self, conventions: &Conventions) -> Result<User, Refusal> {
        let metadata = Some(cell::object(&self.metadata)).filter(|_| !self.metadata.is_empty());
        if metadata.as_ref().is_some_and(|metadata| metadata.len() > MOST_METADATA_BYTES) {
            let largest =
                self.metadata.iter().max_by_key(|(_, json)| json.len()).map(|(name, _)| name.clone());
            let cause = format!("the row's metadata is larger than {} KiB", MOST_METADATA_BYTES / 1024);
            return Err(Refusal { column: largest, cause });
        }
        let email = self.read(Column::Email, |text| Email::parse(text).map_err(|error| error.to_string()))?;
        let date =
            |text: &str| Ok(if text == "0" { 0 } else { conventions.dates.read(value::undamaged(text)?)? });
        let mut user = User {
            id: self.read(Column::Id, value::id)?.unwrap_or_default(),
            email: self.contact(email, Column::EmailVerified)?,
            phone: self.contact(self.phone(conventions.country)?, Column::PhoneVerified)?,
            password: self.password(conventions)?,
            profile: self.profile()?,
            identities: self.identities()?,
            metadata,
            created_at: self.read(Column::CreatedAt, date)?.unwrap_or_default(),
            ..User::default()
        };
        user.on_trust = user.addresses().next().is_none() && user.identities.is_empty();
        if user.claims().is_empty() {
            return Err(Refusal::of_row("it has no e-mail address, phone or provider id to sign in with"));
        }
        Ok(user)
    }

    fn find(&self, column: &Column) -> Option<(&'a str, &'a str)> {
        self.known.iter().find(|(known, ..)| known == column).map(|(_, header, text)| (*header, *text))
    }

    fn read<T>(
        &self,
        column: Column,
        parse: impl FnOnce(&str) -> Result<T, String>,
    ) -> Result<Option<T>, Refusal> {
        self.find(&column)
            .map(|(header, text)| parse(text).map_err(|cause| Refusal::at(header, cause)))
            .transpose()
    }

    fn contact<T>(&self, address: Option<T>, flag: Column) -> Result<Option<Contact<T>>, Refusal> {
        let verified = self.read(flag, value::flag)?.unwrap_or(true);
        Ok(address.map(|address| Contact { address, verified }))
    }

    fn phone(&self, default: CallingCode) -> Result<Option<Phone>, Refusal> {
        let calling_code = |text: &str| {
            let code = CallingCode::parse(value::undamaged(text)?).filter(|code| code.exists());
            code.ok_or_else(|| "this is not a calling code such as 86".to_owned())
        };
        if self.find(&Column::Phone).is_none() {
            return Ok(None);
        }
        let country = self.read(Column::CountryCode, calling_code)?.unwrap_or(default);
        self.read(Column::Phone, |text| {
            Phone::parse(value::undamaged(text)?, country).map_err(|error| error.to_string())
        })
    }

    fn password(&self, conventions: &Conventions) -> Result<Option<PasswordHash>, Refusal> {
        // Django marks an account without a password by a leading `!`.
        let Some((header, hash)) = self.find(&Column::PasswordHash).filter(|(_, hash)| !is_disabled(hash))
        else {
            return Ok(None);
        };
        let (named, salt) = (self.find(&Column::PasswordScheme), self.find(&Column::PasswordSalt));
        let scheme = named.map(|(_, name)| name).or(conventions.password_scheme.as_deref());
        let foreign =
            ForeignHash::recognise(hash, scheme, salt.map(|(_, salt)| salt)).map_err(|unusable| {
                let culprit = match unusable {
                    Unusable::UnknownScheme => named,
                    Unusable::SaltWithoutPosition => salt,
                    _ => None,
                };
                Refusal::at(culprit.map_or(header, |(header, _)| header), unusable.to_string())
            })?;
        Ok(Some(PasswordHash::Foreign(foreign)))
    }

    fn profile(&self) -> Result<Profile, Refusal> {
        let nickname = self.read(Column::Nickname, value::short_text)?;
        let avatar = self.read(Column::Avatar, value::web_url)?;
        Ok(Profile {
            default_nickname: nickname.is_none(),
            default_avatar: avatar.is_none(),
            nickname,
            avatar,
            name: self.read(Column::Name, value::short_text)?,
            company: self.read(Column::Company, value::short_text)?,
            title: self.read(Column::Title, value::short_text)?,
            gender: self.read(Column::Gender, value::gender)?.unwrap_or_default(),
            ..Profile::default()
        })
    }

    fn identities(&self) -> Result<Vec<Identity>, Refusal> {
        let identity = |provider: &str, column| {
            Ok(Identity {
                provider: provider.to_owned(),
                subject: self.read(column, value::id)?,
                ..Identity::default()
            })
        };
        let mut wechat = identity("wechat", Column::WechatUnionId)?;
        for (column, header, _) in &self.known {
            if let Column::WechatOpenId(app) = column {
                let app = value::id(app).map_err(|cause| Refusal::at(header, cause))?;
                wechat.open_ids.extend(self.read(column.clone(), value::id)?.map(|open_id| (app, open_id)));
            }
        }
        if wechat.open_ids.len() > MOST_OPEN_IDS {
            return Err(Refusal::of_row(format!("it has openids of more than {MOST_OPEN_IDS} WeChat apps")));
        }
        let all = [
            identity("github", Column::GithubId)?,
            identity("google", Column::GoogleId)?,
            identity("qq", Column::QqOpenId)?,
            wechat,
        ];
        Ok(all
            .into_iter()
            .filter(|identity| identity.subject.is_some() || !identity.open_ids.is_empty())
            .collect())
    }
}

fn is_disabled(hash: &str) -> bool {
    hash.starts_with('!') && matches!(hash.len(), 1 | 41)
}
